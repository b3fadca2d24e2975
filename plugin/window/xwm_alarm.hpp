// Flushing the window manager's connection, or waiting for a reply on it, also reads the events
// that have come. From 0.19 wlroots looks at those only when more data arrives, so windows can stay
// unmapped.
#pragma once

#include "wlr/event_source.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit {

class XwmAlarm {
public:
    XwmAlarm(wl_event_loop *loop, wlr_xwayland *xwayland);

    // Makes data arrive soon. Call it after any such flush or wait.
    void set();

private:
    Timer ring_;
};

} // namespace wlfit
