// The launcher's command line.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace wlfit::launcher {

struct Option {
    std::string name;
    std::string value;
};

struct Command {
    enum class Action { launch, check, help, version };

    Action action = Action::launch;
    std::vector<Option> options;       // checked; of two with one name the later holds
    std::optional<std::string> config; // as typed
    char **host = nullptr;             // HOST and its arguments, up to a null pointer
};

// Takes what follows the program's name, up to a null pointer. Throws Failure.
Command parse_flags(char **arguments);

const char *help_text();

} // namespace wlfit::launcher
