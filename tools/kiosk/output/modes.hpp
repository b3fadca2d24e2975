// Which of a display's modes to try.
#pragma once

#include "kiosk/server.hpp"

#include <vector>

namespace wlfit::kiosk {

// The preferred one first. The cable may be too slow for it.
std::vector<wlr_output_mode *> modes_of(wlr_output *output);

// Those that --output-size means, the best first. If there is none, says which the display has.
std::vector<wlr_output_mode *> modes_of(wlr_output *output, Size size, int refresh);

} // namespace wlfit::kiosk
