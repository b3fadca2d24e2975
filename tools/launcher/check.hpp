// wlfit --check: a configuration file, and the shaders that it or the flags name.
#pragma once

#include "launcher/flags.hpp"

namespace wlfit::launcher {

// Prints what it finds, and returns the exit status.
int check(const Command &command);

} // namespace wlfit::launcher
