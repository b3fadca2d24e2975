// What a request of wlfitctl does to a window's settings.
#pragma once

#include "window/window.hpp"

namespace wlfit {

struct Change {
    enum class Kind { set, cycle, reset }; // numbered as in the protocol

    Kind kind = Kind::set;
    std::optional<Settings> settings;
    // It is a command and not a setting, so that undoing it leaves the window as it was.
    std::optional<bool> fullscreen;
    bool toggles_fullscreen = false;
    std::vector<std::string> forgotten; // none stands for all

    // Reads NAME=VALUE, or for a reset NAME, from each line.
    Complaint parse(std::string_view lines);
    void apply_to(Window &window) const;
};

// The settings with which a rule would do what changes have done to the window. A forced
// fullscreen counts only if a change has asked for it, as it outlasts a rule that did.
Settings changes_to(const Window &window);

} // namespace wlfit
