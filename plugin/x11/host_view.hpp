// What a host reads of an X11 window straight from wlroots' struct: its box and its size hints.
// While the window is scaled those are the host's, and the X server's own are kept here.
#pragma once

#include "geometry/root_space.hpp"
#include "rules/box_size.hpp"
#include "wlr/listener.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit {

void send_configure(wlr_xwayland_surface &xsurface, const LayoutRect &box);

inline LayoutRect box_in(const wlr_xwayland_surface &xsurface) {
    return {xsurface.x, xsurface.y, xsurface.width, xsurface.height};
}

class X11HostView {
public:
    explicit X11HostView(wlr_xwayland_surface &xsurface);

    RootRect real_box() const { return same_in<RootSpace>(real_box_.value_or(box_in(xsurface_))); }
    // Null if it has none.
    const xcb_size_hints_t *real_hints() const;

    // With no box, the host sees the real one again.
    void show(const std::optional<LayoutRect> &box, const BoxSizing &sizing);
    void configure(const RootRect &real_box);

private:
    void show_box();
    void show_hints(const BoxSizing &sizing);

    wlr_xwayland_surface &xsurface_;
    std::optional<LayoutRect> shown_box_;
    std::optional<LayoutRect> real_box_;
    std::optional<xcb_size_hints_t> shown_hints_;
    xcb_size_hints_t real_hints_{};
    Listener geometry_;
};

} // namespace wlfit
