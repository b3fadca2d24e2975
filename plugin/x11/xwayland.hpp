// The way in to X11 support. Without Xwayland in wlroots, it does nothing.
#pragma once

#include "window/windows.hpp"

struct wlr_xwayland;
struct wlr_xwayland_surface;

namespace wlfit {

class Xwayland {
public:
    Xwayland(wl_event_loop *loop, const ScaledSurfaces &scaled, Roles &roles, Windows &windows);
    ~Xwayland();
    Xwayland(const Xwayland &) = delete;
    Xwayland &operator=(const Xwayland &) = delete;

    void attach(wlr_xwayland *xwayland);
    void configure(wlr_xwayland_surface *xsurface, const LayoutRect &box);
    void set_fullscreen(wlr_xwayland_surface *xsurface, bool fullscreen);
    // See RootPointer for both.
    SurfacePosition aim(wlr_surface *receiver, SurfacePosition position, bool is_held);
    Signal<wlr_surface> &on_stale_pointer();

    // Null unless the surface is that of an X11 window, or of an override-redirect one.
    Role *role_for(wlr_surface *surface);
    Role *override_redirect_role_for(wlr_surface *surface);

private:
    struct State;

    std::unique_ptr<State> state_;
};

} // namespace wlfit
