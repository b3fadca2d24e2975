// The kiosk as a window on a Wayland desktop.
#pragma once

#include "kiosk/parent/connection.hpp"

namespace wlfit::kiosk {

struct Kiosk;

// Opens the window, on a backend that has started. Throws Failure.
std::unique_ptr<Part> open_window(Kiosk &kiosk, Connection &parent);

} // namespace wlfit::kiosk
