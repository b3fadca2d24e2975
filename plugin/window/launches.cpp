#include "window/launches.hpp"

#include "rules/file.hpp"
#include "scene/limits.hpp"

namespace wlfit {
namespace {

// 0 if it has none, or is gone.
pid_t parent_of(pid_t process) {
    // "PID (NAME) STATE PARENT ...", where the name may hold anything.
    const std::string line = RegularFile("/proc/" + std::to_string(process) + "/stat").read(0, 256);
    const size_t name_end = line.rfind(") ");
    if (name_end == std::string::npos || line.size() < name_end + 4) {
        return 0;
    }
    const std::string_view rest = std::string_view(line).substr(name_end + 4);
    return static_cast<pid_t>(parse_digits(rest.substr(0, rest.find(' '))).value_or(0));
}

} // namespace

std::optional<Settings> Launches::settings_of(pid_t process) const {
    std::optional<Settings> settings;
    for (int depth = 0; !by_ancestor_.empty() && process > 1 && depth < max_launch_ancestors;
         depth++) {
        if (const auto launch = by_ancestor_.find(process); launch != by_ancestor_.end()) {
            settings = settings.value_or(Settings{}).over(launch->second);
        }
        process = parent_of(process);
    }
    return settings;
}

} // namespace wlfit
