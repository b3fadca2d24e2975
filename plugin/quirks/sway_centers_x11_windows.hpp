// sway 1.10 to 1.12. It answers a floating X11 window's request for a place by centring it, so a
// window that wlfit resizes would lose its place. Only sway's own IPC can put it back.
#pragma once

#include "geometry/space.hpp"
#include "wlr/event_source.hpp"

namespace wlfit::quirks {

class SwayMover {
public:
    explicit SwayMover(wl_event_loop *loop) : loop_(loop) {}

    // Does nothing in another host, and never waits. It replaces a move that sway has yet to read.
    void move(uint32_t window_id, LayoutPoint frame_corner);

private:
    wl_event_loop *loop_;
    EventSource reply_; // sway drops a command whose connection has closed
};

} // namespace wlfit::quirks
