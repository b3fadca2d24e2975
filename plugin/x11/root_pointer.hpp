// Makes the X server agree with the screen about what is under the pointer.
//
// Xwayland turns a surface's coordinates into root ones, and X then looks for the topmost window
// there, whichever surface they came for. Once a window is scaled, real boxes overlap otherwise
// than the pictures do. So:
//
//   - A held pointer is mapped through the window under it, and not the one that holds it,
//     unless it has only strayed from a scroll bar onto another program.
//   - That window is raised in X if another is in the way.
//   - The point is kept out of a menu that is shown elsewhere, and during a drag and drop out of
//     any such window. Their programs go by root coordinates alone, and would act on it.
#pragma once

#include "x11/menu.hpp"

namespace wlfit {

class RootPointer {
public:
    RootPointer(wl_event_loop *loop, const ScaledSurfaces &scaled, const Windows &windows,
                const X11Menus &menus);

    // Takes a position of a mouse, finger or pen by the receiver's own map, and returns what to
    // send. One that `is_held` stays with its receiver wherever it goes.
    SurfacePosition aim(wlr_surface *receiver, SurfacePosition position, bool is_held);
    // While nothing is scaled.
    void forget();

    void rearranged(xcb_window_t id);
    void drag_began() { drag_ = is_held_ ? std::optional(last_) : std::nullopt; }
    const std::optional<X11Drag> &drag() const { return drag_; }
    // Empty unless it is on an X11 window.
    std::optional<LayoutPosition> position() const {
        return receiver_.get() != nullptr ? std::optional(last_.shown) : std::nullopt;
    }

    // This surface's window has changed in X, so the root point of its last motion may be wrong.
    Signal<wlr_surface> &on_stale() { return on_stale_; }

private:
    struct Hit {
        const X11Window *window; // every X11 surface has one, menus too
        RootPoint point;
    };

    const X11Window *window_of(wlr_surface *surface) const;
    const Role &role_of(const X11Window &window) const;
    LayoutPosition shown_at(const X11Window &window, SurfacePosition position) const;
    bool lies_above(const X11Window &window, const X11Window *other) const;
    std::optional<Hit> hit_at(wlr_scene &scene, LayoutPosition shown) const;
    LayoutArea shown_box(const X11Window &window) const;
    bool has_strayed(const X11Window &holder, const X11Window &under, LayoutPosition shown) const;
    std::vector<const X11Window *> all_mapped() const;
    RootPoint kept_clear(RootPoint point, const X11Window *under, LayoutPosition shown,
                         const RootRect &screen) const;
    bool is_covered(const Hit &hit, LayoutPosition shown) const;
    bool raise_if_covered(const Hit &hit, LayoutPosition shown);
    void check();

    const ScaledSurfaces &scaled_;
    const Windows &windows_;
    const X11Menus &menus_;

    Weak<wlr_surface> receiver_;
    bool is_receiver_rearranged_ = false;
    xcb_window_t on_top_ = XCB_WINDOW_NONE; // as far as is known
    bool is_held_ = false;
    X11Drag last_;
    std::optional<X11Drag> drag_;
    Idle check_;
    Signal<wlr_surface> on_stale_;
};

} // namespace wlfit
