// The icon of an X11 window.
#pragma once

#include "kiosk/shell/windows.hpp"

#include <xcb/xcb.h>

namespace wlfit::kiosk {

// The square images of its _NET_WM_ICON.
Icon read_x11_icon(xcb_connection_t *connection, xcb_window_t window);

} // namespace wlfit::kiosk
