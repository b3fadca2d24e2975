#include "launcher/handover.hpp"

#include "launcher/failure.hpp"
#include "launcher/paths.hpp"
#include "preload/environment.hpp"
#include "text/escape.hpp"

#include <cstring>

#include <unistd.h>

namespace wlfit::launcher {
namespace {

std::string variable(const char *name) {
    const char *value = getenv(name);
    return value ? value : "";
}

// An empty value removes the variable.
void set_variable(const std::string &name, const std::string &value) {
    if ((value.empty() ? unsetenv(name.c_str()) : setenv(name.c_str(), value.c_str(), 1)) != 0) {
        throw Failure(Status::failed, "cannot set " + printable(name) + ": " + strerror(errno));
    }
}

// Makes no empty entry, which in LD_LIBRARY_PATH would mean the current folder.
std::string joined(const std::string &first, const std::string &second) {
    return first.empty() || second.empty() ? first + second : first + ':' + second;
}

template <class Test> void remove_entries(const char *name, const char *separators, Test is_ours) {
    std::string kept;
    bool changed = false;
    for (const std::string &entry : split_list(variable(name), separators)) {
        if (is_ours(entry)) {
            changed = true;
        } else {
            kept = joined(kept, entry);
        }
    }
    if (changed) {
        set_variable(name, kept);
    }
}

// Links stay, so that the plugin sees it when one is pointed at another file.
std::string absolute(const std::string &path) {
    const std::string here = resolved(".");
    return path.starts_with('/') ? path : (here == "/" ? "" : here) + '/' + path;
}

// The loader has no way to escape its separators and substitutions.
void refuse_if_holds(const std::string &folder, std::initializer_list<const char *> specials) {
    for (const char *special : specials) {
        if (folder.find(special) != std::string::npos) {
            throw Failure(Status::failed, "the loader cannot take a plugin from " +
                                              printable(folder) + ", whose path has " +
                                              in_quotes(special) +
                                              "; move or install wlfit elsewhere");
        }
    }
}

} // namespace

void clear_handover() {
    std::vector<std::string> stale;
    for (char **entry = environ; *entry; ++entry) {
        if (const std::string_view text = *entry; text.starts_with(preload::option_prefix)) {
            stale.emplace_back(text.substr(0, text.find('=')));
        }
    }
    for (const std::string &name : stale) {
        set_variable(name, "");
    }
    set_variable(preload::process_name_variable, "");
    remove_entries("LD_PRELOAD", ": ", [](const std::string &entry) {
        return file_name_of(entry).starts_with(preload::plugin_prefix);
    });
    if (const std::string folder = variable(preload::library_folder_variable); !folder.empty()) {
        remove_entries("LD_LIBRARY_PATH", ":",
                       [&](const std::string &entry) { return entry == folder; });
        set_variable(preload::library_folder_variable, "");
    }
}

void hand_over_name(const std::string &process_name) {
    set_variable(preload::process_name_variable, process_name);
}

void hand_over_options(const Command &command) {
    const std::string prefix = preload::option_prefix;
    set_variable(prefix + "config", command.config ? absolute(*command.config) : "auto");
    for (const Option &option : command.options) {
        set_variable(prefix + option.name, option.value);
    }
}

void hand_over_plugins(const Plugins &plugins) {
    refuse_if_holds(plugins.folder, {":", "$ORIGIN", "$LIB", "$PLATFORM", "${"});
    std::string folder = plugins.folder + '/';
    if (folder.find(' ') != std::string::npos) {
        refuse_if_holds(plugins.folder, {";"});
        set_variable("LD_LIBRARY_PATH", joined(plugins.folder, variable("LD_LIBRARY_PATH")));
        set_variable(preload::library_folder_variable, plugins.folder);
        folder.clear();
    }
    // Last, because some libraries, such as a sanitizer's, insist on being first.
    for (const std::string &file : plugins.files) {
        set_variable("LD_PRELOAD", joined(variable("LD_PRELOAD"), folder + file));
    }
}

} // namespace wlfit::launcher
