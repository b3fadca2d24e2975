// What the command line asks for.
#pragma once

#include "rules/settings.hpp"

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

namespace wlfit::ctl {

struct Command {
    enum class Action { list, set, cycle, reset, save, wait, reload, info, run, help, version };

    Action action = Action::help;
    bool json = false;
    Settings shaders; // what it sets of shader and shader_options
    uint32_t id = 0;  // 0 if not given
    std::optional<std::string> app_id;
    std::optional<double> timeout; // in seconds
    std::string settings;          // name=value, or for reset a name, one to a line
    char **program = nullptr;      // for run, with its arguments up to a null pointer
};

inline constexpr double default_timeout = 30;

class UsageError : public std::runtime_error {
    using runtime_error::runtime_error;
};

// Throws UsageError.
Command parse_command(char **arguments);

std::string help_text();

} // namespace wlfit::ctl
