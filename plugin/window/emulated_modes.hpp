// Xwayland fakes RandR and VidMode switches for each client. It lists the faked monitors in a
// property of the client's windows, and leaves it to the window manager to size a fullscreen
// window to match, which wlroots does not do.
#pragma once

#include "geometry/space.hpp"
#include "window/xwm_alarm.hpp"
#include "wlr/internals.hpp"
#include "wlr/listener.hpp"

#include <vector>

namespace wlfit {

class EmulatedModes {
public:
    EmulatedModes(wlr_xwayland *xwayland, XwmAlarm &alarm,
                  std::function<void(xcb_window_t)> on_change);
    ~EmulatedModes();
    EmulatedModes(const EmulatedModes &) = delete;
    EmulatedModes &operator=(const EmulatedModes &) = delete;

    // Each faked monitor's corner and size. Waits for the X server.
    std::vector<LayoutRect> read(xcb_window_t window);

private:
    static X11EventHandled handle_event(X11EventOwner *owner, xcb_generic_event_t *event);
    void start();

    wlr_xwayland *xwayland_;
    XwmAlarm &alarm_;
    std::function<void(xcb_window_t)> on_change_;
    xcb_atom_t property_ = XCB_ATOM_NONE;
    decltype(wlr_xwayland::user_event_handler) host_handler_ = nullptr;
    Listener ready_;
};

} // namespace wlfit
