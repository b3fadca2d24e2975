#include "launcher/privilege.hpp"

#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/xattr.h>
#include <unistd.h>

namespace wlfit::launcher {

StartFacts start_facts(const std::string &program) {
    struct stat file{};
    struct statvfs mount{};
    if (stat(program.c_str(), &file) != 0) {
        return {};
    }
    const bool nosuid = statvfs(program.c_str(), &mount) == 0 && (mount.f_flag & ST_NOSUID) != 0;
    return {.mode = file.st_mode,
            .owner = file.st_uid,
            .owning_group = file.st_gid,
            .has_capabilities = getxattr(program.c_str(), "security.capability", nullptr, 0) > 0,
            .user = getuid(),
            .group = getgid(),
            .set_id_ignored = nosuid || prctl(PR_GET_NO_NEW_PRIVS, 0, 0, 0, 0) == 1};
}

Privilege privilege_gained(const StartFacts &facts) {
    const auto in_force = [&](mode_t bits) {
        return !facts.set_id_ignored && (facts.mode & bits) == bits;
    };
    if (in_force(S_ISUID) && facts.owner != facts.user) {
        return Privilege::setuid;
    }
    // The kernel ignores the setgid bit of a file that its group cannot execute.
    if (in_force(S_ISGID | S_IXGRP) && facts.owning_group != facts.group) {
        return Privilege::setgid;
    }
    return facts.has_capabilities ? Privilege::capabilities : Privilege::none;
}

} // namespace wlfit::launcher
