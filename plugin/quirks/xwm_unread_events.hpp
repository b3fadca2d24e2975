// wlroots 0.19 and 0.20. Flushing the window manager's connection, or waiting for a reply on it,
// also reads the events that have come. wlroots looks at those only when more data arrives, so
// windows can stay unmapped.
#pragma once

#include "wlr/event_source.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit::quirks {

class XwmWakeUp {
public:
    XwmWakeUp(wl_event_loop *loop, wlr_xwayland *xwayland);

    // Makes data arrive soon. Call it after any such flush or wait.
    void schedule();

private:
    Timer timer_;
};

} // namespace wlfit::quirks
