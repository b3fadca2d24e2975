// cage 0.2.1. It never leaves two signals of a closing X11 window, which aborts wlroots 0.19.
#pragma once

#include "wlr/listener.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit::quirks {

// For the window's destroy signal, after which neither is emitted again.
inline void detach_leftover_listeners(wlr_xwayland_surface &xsurface) {
    Listener::detach_all(xsurface.events.associate);
    Listener::detach_all(xsurface.events.dissociate);
}

} // namespace wlfit::quirks
