// The conversation with the compositor.
#pragma once

#include "ctl/command.hpp"

namespace wlfit::ctl {

// Returns the answer, as JSON text. Throws a line that says why if there is none.
std::string ask_compositor(const Command &command);

} // namespace wlfit::ctl
