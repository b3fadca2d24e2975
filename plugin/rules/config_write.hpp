// Puts a program's settings into the bytes of a configuration file, and keeps every other byte.
#pragma once

#include "rules/config.hpp"
#include "text/problem.hpp"

namespace wlfit {

// Each setting that has a value: its name, and that value as set_setting() reads it.
std::vector<std::pair<std::string, std::string>> settings_as_text(const Settings &settings);

// Adds a rule for the window's app id at the end, or the settings to the rule that it added
// before. That rule moves to the end if a later one would overrule them for this window.
// Fails for a broken file, and for one that the rule would break.
std::variant<std::string, Problem> save_rule(std::string_view bytes, const Identity &window,
                                             const Settings &settings);

} // namespace wlfit
