#include "launcher/host.hpp"

#include "launcher/elf.hpp"
#include "launcher/failure.hpp"
#include "launcher/loader.hpp"
#include "launcher/paths.hpp"
#include "launcher/privilege.hpp"
#include "preload/causes.hpp"
#include "text/escape.hpp"

#include <algorithm>
#include <cstring>

#include <elf.h>

namespace wlfit::launcher {
namespace {

// 0 or an errno.
int execute_error(const std::string &path) {
    struct stat status{};
    if (stat(path.c_str(), &status) != 0 || access(path.c_str(), X_OK) != 0) {
        return errno;
    }
    return S_ISREG(status.st_mode) ? 0 : S_ISDIR(status.st_mode) ? EISDIR : EACCES;
}

[[noreturn]] void cannot_run(const std::string &path, const std::string &cause) {
    throw Failure(Status::not_executable, "cannot run " + printable(path) + ": " + cause);
}

[[noreturn]] void cannot_enter(const std::string &path, const std::string &cause) {
    throw Failure(Status::failed, "cannot enter " + printable(path) + ": " + cause);
}

std::string search_path(const std::string &name) {
    const char *folders = getenv("PATH");
    std::string unusable;
    for (const std::string &folder : split_list(folders ? folders : "/bin:/usr/bin", ":")) {
        std::string path = (folder.empty() ? "." : folder) + '/' + name;
        const int error = execute_error(path);
        if (error == 0) {
            return path;
        }
        if (unusable.empty() && error == EACCES && access(path.c_str(), F_OK) == 0) {
            unusable = path;
        }
    }
    if (!unusable.empty()) {
        cannot_run(unusable, strerror(EACCES));
    }
    throw Failure(Status::not_found, in_quotes(name) + " was not found on PATH");
}

std::string locate(const std::string &name) {
    if (name.find('/') == std::string::npos) {
        return search_path(name);
    }
    const int error = execute_error(name);
    if (error == ENOENT || error == ENOTDIR) {
        throw Failure(Status::not_found, printable(name) + " was not found");
    }
    if (error != 0) {
        cannot_run(name, strerror(error));
    }
    return name;
}

// The loader to start the program through, or nothing if it can start as it is.
std::string way_past_privilege(const std::string &path, const std::string &loader) {
    const Privilege privilege = privilege_gained(start_facts(path));
    if (privilege == Privilege::none) {
        return {};
    }
    if (privilege == Privilege::capabilities && is_known_loader(loader)) {
        return loader;
    }
    const std::string cause = privilege == Privilege::setuid   ? "it is setuid"
                              : privilege == Privilege::setgid ? "it is setgid"
                                                               : "it has file capabilities";
    cannot_enter(path, cause + ", and the loader keeps plugins out of privileged programs; "
                               "make a plain copy with cp and start that");
}

void refuse_unless_dynamic(const std::string &path, Linkage::Kind kind) {
    switch (kind) {
    case Linkage::Kind::dynamic:
        return;
    case Linkage::Kind::statically:
        cannot_enter(path, "it is statically linked; use a build that links wlroots as a shared "
                           "library, or build it with libwlfit");
    case Linkage::Kind::other_machine:
        cannot_enter(path, "it is built for another machine type or word size; use a wlfit "
                           "that is built for the same one");
    case Linkage::Kind::damaged:
        cannot_run(path, "its ELF headers are damaged; install it again");
    }
}

// Empty if wlroots is not among them.
std::string wlroots_among(const std::vector<std::string> &libraries) {
    constexpr std::string_view versioned = "libwlroots-";
    for (const std::string &library : libraries) {
        std::string name = file_name_of(library);
        if (name.starts_with(versioned) && name.find_first_of("0123456789") == versioned.size()) {
            return name.substr(versioned.size(), name.find(".so") - versioned.size());
        }
        // Before 0.18 the name held no version.
        if (name.starts_with("libwlroots.so")) {
            return name;
        }
    }
    return {};
}

bool has_scenefx(const std::vector<std::string> &libraries) {
    return std::ranges::any_of(libraries, [](const std::string &library) {
        return file_name_of(library).starts_with(preload::scenefx_prefix);
    });
}

bool uses_scene(const std::string &path) {
    RegularFile file(path);
    return !file_name_of(path).starts_with(preload::wlroots_prefix) &&
           names_symbol(file, preload::scene_constructor);
}

// As wlroots_among(). Throws for a compositor whose scene graph is not that of wlroots.
std::string wlroots_of(const std::string &path, const Linkage &linkage) {
    // Most compositors show all in their own file, which saves asking the loader.
    const bool is_plain = !wlroots_among(linkage.needed).empty() && uses_scene(path);
    const auto loaded =
        is_plain ? std::vector<std::string>() : libraries_loaded(linkage.loader, path);
    const auto &libraries = loaded.empty() ? linkage.needed : loaded;
    std::string wlroots = wlroots_among(libraries);
    if (has_scenefx(libraries)) {
        cannot_enter(path, preload::has_other_scene);
    }
    if (!wlroots.empty() && !loaded.empty() && !uses_scene(path) &&
        std::ranges::none_of(loaded, uses_scene)) {
        cannot_enter(path, preload::has_no_scene);
    }
    return wlroots;
}

} // namespace

Host find_host(const std::string &name) {
    const std::string path = locate(name);
    RegularFile file(path);
    const std::string start = file.read(0, EI_NIDENT);
    if (file.error() != 0) {
        return {path, Host::Kind::unreadable, "", way_past_privilege(path, "")};
    }
    if (!start.starts_with(ELFMAG)) {
        if (start.find('\0') != std::string::npos) {
            cannot_run(path, "it is neither an ELF program nor a script");
        }
        return {path, Host::Kind::script};
    }

    const Linkage linkage = read_linkage(file);
    refuse_unless_dynamic(path, linkage.kind);
    const std::string loader = way_past_privilege(path, linkage.loader);
    const std::string wlroots = wlroots_of(path, linkage);
    return {path, wlroots.empty() ? Host::Kind::other_program : Host::Kind::compositor, wlroots,
            loader};
}

std::string capable_compositor_behind(const Host &wrapper, char *const *arguments) {
    std::vector<std::string> names;
    while (*++arguments) {
        names.emplace_back(*arguments);
    }
    // A script may start anything. sway is the one that distributions give a capability.
    constexpr size_t script_size = 65536;
    if (wrapper.kind == Host::Kind::script &&
        RegularFile(wrapper.path).read(0, script_size).find("sway") != std::string::npos) {
        names.emplace_back("sway");
    }
    for (const std::string &name : names) {
        try {
            if (std::string path = locate(name);
                start_facts(path).has_capabilities && uses_scene(path)) {
                return path;
            }
        } catch (const Failure &) {
            continue; // most arguments are not programs
        }
    }
    return {};
}

} // namespace wlfit::launcher
