#include "quirks/xwm_unread_events.hpp"

namespace wlfit::quirks {

XwmWakeUp::XwmWakeUp(wl_event_loop *loop, wlr_xwayland *xwayland)
    : timer_(loop, [xwayland] {
          if (xcb_connection_t *connection = wlr_xwayland_get_xwm_connection(xwayland)) {
              xcb_discard_reply(connection, xcb_get_input_focus(connection).sequence);
              xcb_flush(connection);
          }
      }) {}

void XwmWakeUp::schedule() {
    // After the requests that the present dispatch leads to: sending one would read the reply.
    constexpr int milliseconds = 2;
    timer_.start(milliseconds);
}

} // namespace wlfit::quirks
