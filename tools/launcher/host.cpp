#include "launcher/host.hpp"

#include "launcher/elf.hpp"
#include "launcher/failure.hpp"
#include "launcher/loader.hpp"
#include "launcher/paths.hpp"
#include "launcher/privilege.hpp"
#include "text/escape.hpp"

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

void refuse_if_privileged(const std::string &path) {
    const Privilege privilege = privilege_gained(start_facts(path));
    if (privilege != Privilege::none) {
        const std::string cause = privilege == Privilege::setuid   ? "it is setuid"
                                  : privilege == Privilege::setgid ? "it is setgid"
                                                                   : "it has file capabilities";
        cannot_enter(path, cause + ", and the loader keeps plugins out of privileged programs; "
                                   "make a plain copy with cp and start that");
    }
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

} // namespace

Host find_host(const std::string &name) {
    const std::string path = locate(name);
    RegularFile file(path);
    const std::string start = file.read(0, EI_NIDENT);
    if (file.error() != 0) {
        refuse_if_privileged(path);
        return {path, Host::Kind::unreadable};
    }
    if (!start.starts_with(ELFMAG)) {
        if (start.find('\0') != std::string::npos) {
            cannot_run(path, "it is neither an ELF program nor a script");
        }
        return {path, Host::Kind::script};
    }

    const Linkage linkage = read_linkage(file);
    refuse_unless_dynamic(path, linkage.kind);
    refuse_if_privileged(path);
    std::string wlroots = wlroots_among(linkage.needed);
    if (wlroots.empty()) {
        wlroots = wlroots_among(libraries_loaded(linkage.loader, path));
    }
    return {path, wlroots.empty() ? Host::Kind::other_program : Host::Kind::compositor, wlroots};
}

} // namespace wlfit::launcher
