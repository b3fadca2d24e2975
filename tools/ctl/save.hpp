// wlfitctl save. The user's own process writes the file, so that no disk holds up the compositor.
#pragma once

#include "rules/config.hpp"

namespace wlfit::ctl {

struct ChangedWindow {
    std::string id;
    Identity identity;
    bool is_layer = false;
    Settings settings; // that set and cycle gave it
};

struct Changes {
    std::string config_file; // empty if the compositor reads none
    std::vector<ChangedWindow> windows;
};

// Returns a line for each rule. Throws a line that says why if it has changed nothing.
std::string save(const Changes &changes);

} // namespace wlfit::ctl
