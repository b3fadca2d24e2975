// Whether a program gains privileges as it starts. The loader then ignores LD_PRELOAD's paths.
#pragma once

#include <string>

#include <sys/types.h>

namespace wlfit::launcher {

struct StartFacts {
    mode_t mode = 0;
    uid_t owner = 0;
    gid_t owning_group = 0;
    bool has_capabilities = false;
    uid_t user = 0;
    gid_t group = 0;
    bool set_id_ignored = false; // by a nosuid mount, or by no_new_privs
};

enum class Privilege { none, setuid, setgid, capabilities };

StartFacts start_facts(const std::string &program);

Privilege privilege_gained(const StartFacts &facts);

} // namespace wlfit::launcher
