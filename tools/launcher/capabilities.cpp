#include "launcher/capabilities.hpp"

#include "text/escape.hpp"

#include <cstdint>

#include <endian.h>
#include <linux/capability.h>
#include <sched.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/xattr.h>
#include <unistd.h>

namespace wlfit::launcher {
namespace {

// Sets of capabilities, one to a bit.
constexpr uint64_t sys_nice = uint64_t{1} << CAP_SYS_NICE;

uint64_t granted_by(const std::string &program) {
    vfs_ns_cap_data file{};
    if (getxattr(program.c_str(), "security.capability", &file, sizeof file) < 0) {
        return 0;
    }
    return uint64_t{le32toh(file.data[1].permitted)} << 32 | le32toh(file.data[0].permitted);
}

// The launcher's own file grants none, so these came from the user, and the host will have them.
uint64_t held() {
    __user_cap_header_struct header{.version = _LINUX_CAPABILITY_VERSION_3};
    __user_cap_data_struct sets[_LINUX_CAPABILITY_U32S_3]{};
    syscall(SYS_capget, &header, sets);
    return uint64_t{sets[1].effective} << 32 | sets[0].effective;
}

bool keep_real_time_priority() {
    const sched_param lowest{.sched_priority = sched_get_priority_min(SCHED_RR)};
    const auto needed = static_cast<rlim_t>(lowest.sched_priority);
    rlimit limit{};
    if (getrlimit(RLIMIT_RTPRIO, &limit) != 0 || limit.rlim_max < needed) {
        return false;
    }
    if (limit.rlim_cur >= needed) {
        return true; // the host's own request will succeed
    }
    // Only the hard limit allows it, and the host will not think of raising the soft one. Its
    // children get neither the priority nor another limit.
    const rlimit raised{needed, limit.rlim_max};
    const bool is_kept =
        setrlimit(RLIMIT_RTPRIO, &raised) == 0 &&
        syscall(SYS_sched_setscheduler, 0, SCHED_RR | SCHED_RESET_ON_FORK, &lowest) == 0;
    setrlimit(RLIMIT_RTPRIO, &limit);
    return is_kept;
}

} // namespace

std::string do_without_capabilities(const std::string &program) {
    const uint64_t lost = granted_by(program) & ~held();
    const bool loses_priority = (lost & sys_nice) != 0 && !keep_real_time_priority();
    const std::string shown = printable(program);
    if ((lost & ~sys_nice) != 0) {
        return shown + " runs without its file capabilities, as the loader would keep the plugin "
                       "out with them; getcap lists them";
    }
    if (loses_priority) {
        return shown + " runs without cap_sys_nice, and so without real-time priority or GPU "
                       "priority; an rtprio of 1 in /etc/security/limits.conf keeps the first, "
                       "and an ambient capability both";
    }
    // No limit stands in for the capability there.
    if (lost != 0) {
        return shown + " runs without cap_sys_nice, and so without GPU priority; to keep that, "
                       "give your user that capability as an ambient one";
    }
    return {};
}

} // namespace wlfit::launcher
