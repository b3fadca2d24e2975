// The command line. wlfit knows each option's values, so the kiosk only passes those on.
#pragma once

#include "kiosk/flag_table.hpp"

struct wlfit_options;

namespace wlfit::kiosk {

// Takes what follows the program's name. Gives nothing once it has printed the help or the
// version. Throws Failure.
std::optional<Flags> parse_command_line(char **arguments, wlfit_options *options);

} // namespace wlfit::kiosk
