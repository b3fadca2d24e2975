// wlroots' connection to Xwayland as its window manager: the one place where wlfit uses that.
#pragma once

#include "geometry/space.hpp"
#include "quirks/xwm_unread_events.hpp"
#include "wlr/internals.hpp"
#include "wlr/listener.hpp"

#include <vector>

namespace wlfit {

class Xwm {
public:
    Xwm(wl_event_loop *loop, wlr_xwayland *xwayland,
        std::function<void(xcb_window_t)> on_emulated_modes);
    ~Xwm();
    Xwm(const Xwm &) = delete;
    Xwm &operator=(const Xwm &) = delete;

    // Xwayland fakes RandR and VidMode switches for each client. It lists the faked monitors in a
    // property of the client's windows, and leaves it to the window manager to size a fullscreen
    // window to match, which wlroots does not do. This waits for the X server.
    std::vector<LayoutRect> emulated_monitors(xcb_window_t window);

    // wlroots has waited for a reply.
    void has_waited() { wake_up_.schedule(); }

private:
    static X11EventHandled handle_event(X11EventOwner *owner, xcb_generic_event_t *event);
    void start();

    wlr_xwayland *xwayland_;
    quirks::XwmWakeUp wake_up_;
    std::function<void(xcb_window_t)> on_emulated_modes_;
    xcb_atom_t property_ = XCB_ATOM_NONE;
    decltype(wlr_xwayland::user_event_handler) host_handler_ = nullptr;
    Listener ready_;
};

} // namespace wlfit
