#include "window/xwm_alarm.hpp"

namespace wlfit {

XwmAlarm::XwmAlarm(wl_event_loop *loop, wlr_xwayland *xwayland)
    : ring_(loop, [xwayland] {
          if (xcb_connection_t *connection = wlr_xwayland_get_xwm_connection(xwayland)) {
              xcb_discard_reply(connection, xcb_get_input_focus(connection).sequence);
              xcb_flush(connection);
          }
      }) {}

void XwmAlarm::set() {
    // After the requests that the present dispatch leads to: sending one would read the reply.
    constexpr int milliseconds = 2;
    ring_.start(milliseconds);
}

} // namespace wlfit
