#include "launcher/plugins.hpp"

#include "launcher/failure.hpp"
#include "launcher/paths.hpp"
#include "preload/environment.hpp"
#include "text/escape.hpp"
#include "text/words.hpp"

#include <algorithm>
#include <memory>

#include <dirent.h>

namespace wlfit::launcher {
namespace {

constexpr std::string_view prefix = preload::plugin_prefix;
constexpr std::string_view suffix = ".so";

std::vector<std::string> plugin_files_in(const std::string &folder) {
    std::vector<std::string> files;
    const std::unique_ptr<DIR, int (*)(DIR *)> listing(opendir(folder.c_str()), closedir);
    while (const dirent *entry = listing ? readdir(listing.get()) : nullptr) {
        const std::string_view name = entry->d_name;
        if (name.starts_with(prefix) && name.ends_with(suffix)) {
            files.emplace_back(name);
        }
    }
    std::sort(files.begin(), files.end());
    return files;
}

Plugins all_plugins() {
    const std::string self = resolved("/proc/self/exe");
    const std::string own_folder = self.substr(0, self.rfind('/') + 1);
    const std::string built = resolved(own_folder + "../plugin/preload");
    const std::string installed = resolved(own_folder + WLFIT_INSTALLED_PLUGINS);
    for (const std::string &folder : {built, installed}) {
        if (auto files = plugin_files_in(folder); !files.empty()) {
            return {folder, std::move(files)};
        }
    }
    throw Failure(Status::failed, "no " + std::string(prefix) + "*.so in " + printable(built) +
                                      " or " + printable(installed) +
                                      "; build or install wlfit again");
}

std::string_view version_of(std::string_view file) {
    return file.substr(prefix.size(), file.size() - prefix.size() - suffix.size());
}

} // namespace

Plugins plugins_for(const Host &host) {
    Plugins plugins = all_plugins();
    if (host.kind != Host::Kind::compositor) {
        return plugins;
    }
    std::vector<std::string_view> versions;
    for (const std::string &file : plugins.files) {
        if (version_of(file) == host.wlroots) {
            return {plugins.folder, {file}};
        }
        versions.push_back(version_of(file));
    }
    const bool is_old = host.wlroots.starts_with("lib");
    throw Failure(Status::failed,
                  "cannot enter " + printable(host.path) + ": it uses " +
                      (is_old ? "a wlroots older than 0.18 (" + printable(host.wlroots) + ')'
                              : "wlroots " + printable(host.wlroots)) +
                      "; use a compositor built on wlroots " + printable(listed(versions)) +
                      (is_old ? "" : ", or a wlfit built for its version"));
}

} // namespace wlfit::launcher
