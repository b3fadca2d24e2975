// Opens a console, or whatever else wlroots' variables ask for.
#pragma once

#include "kiosk/server.hpp"

namespace wlfit::kiosk {

// Throws Failure.
Backend open_backend(wl_event_loop *loop, const wlfit_options *options);

} // namespace wlfit::kiosk
