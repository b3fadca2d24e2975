// SDL 2.32 and 3.2 on X11. On going fullscreen they take the desktop's size for granted, and then
// believe a ConfigureNotify only if its size differs from that of the one before.
#pragma once

#include "geometry/root_space.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit::quirks {

// Send the true configure after this. The window itself is not resized.
inline void announce_another_size(xcb_connection_t *connection, xcb_window_t window,
                                  const RootRect &box) {
    // An event is sent as 32 bytes, whatever its own size.
    union {
        xcb_configure_notify_event_t notify;
        char bytes[32]{};
    } event;
    event.notify = {.response_type = XCB_CONFIGURE_NOTIFY,
                    .event = window,
                    .window = window,
                    .x = static_cast<int16_t>(box.x),
                    .y = static_cast<int16_t>(box.y),
                    .width = static_cast<uint16_t>(box.width + 1),
                    .height = static_cast<uint16_t>(box.height)};
    xcb_send_event(connection, 0, window, XCB_EVENT_MASK_STRUCTURE_NOTIFY, event.bytes);
}

} // namespace wlfit::quirks
