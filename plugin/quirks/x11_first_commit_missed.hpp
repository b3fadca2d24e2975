// wlroots 0.18 to 0.20. It maps an X11 window on a commit after it has paired the window with its
// surface. If the first commit wins that race, Xwayland waits for a frame callback and never makes
// a second.
#pragma once

#include "wlr/event_source.hpp"
#include "wlr/listener.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit::quirks {

// Signals that commit again.
class RepeatMissedCommit {
public:
    RepeatMissedCommit(wl_event_loop *loop, wlr_xwayland_surface &xsurface);

private:
    Idle check_;
    Listener associate_;
};

} // namespace wlfit::quirks
