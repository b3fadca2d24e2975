// A host with file capabilities runs without them under wlfit. Arch and Fedora give sway
// cap_sys_nice, with which it takes the lowest real-time priority.
#pragma once

#include <string>

namespace wlfit::launcher {

// Keeps real-time priority if the user's own limits allow it. Returns a line on what the host
// loses, or nothing.
std::string do_without_capabilities(const std::string &program);

} // namespace wlfit::launcher
