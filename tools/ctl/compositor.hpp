// The conversation with the compositor.
#pragma once

#include "ctl/command.hpp"

namespace wlfit::ctl {

// Returns the answer, as JSON text. Throws a line that says why if there is none.
std::string ask_compositor(const Command &command);

// Gives the command's settings to the windows of this process's descendants, for as long as the
// descriptor that it returns is open. Throws as above.
int register_launch(const Command &command);

} // namespace wlfit::ctl
