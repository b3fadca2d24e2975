// One seat's pointer.
#pragma once

#include "input/constraint.hpp"
#include "input/cursor_image.hpp"
#include "x11/xwayland.hpp"

namespace wlfit {

class Pointer {
public:
    Pointer(wl_event_loop *loop, const ScaledSurfaces &surfaces, const Roles &roles,
            const Constraints &constraints, Xwayland &xwayland, wlr_seat *seat,
            std::function<void()> destroy);

    wlr_seat *seat() const { return seat_; }
    const wlr_cursor *cursor() const { return cursor_; }
    void set_cursor(wlr_cursor *cursor) { cursor_ = cursor; }

    void enter(wlr_surface *surface, LayoutPosition host);
    void move(uint32_t time, LayoutPosition host);
    void warp(LayoutPosition host) const;
    // Turns a relative motion as the focused surface is turned.
    LayoutPosition for_focus(LayoutPosition delta) const;
    // How the surface lay that the last drag began on, if its cursor is scaled.
    const std::optional<LayoutContext> &drag_origin() const { return drag_origin_; }

    // A position that the host gives during a drag, measured from the surface's corner.
    LayoutPosition from_corner(const wlr_surface *surface, LayoutPosition host) const;

    // The picture may have moved under a pointer that has not.
    void follow_soon(const wlr_surface &root);

private:
    bool is_held() const;
    void repeat_motion(const wlr_surface &surface);
    void follow();
    void follow_hover(const Role &role);
    void hold_within(const Constraint &constraint, wlr_surface *surface);
    LayoutPosition cursor_position() const;

    const ScaledSurfaces &surfaces_;
    const Roles &roles_;
    const Constraints &constraints_;
    Xwayland &xwayland_;
    wlr_seat *seat_;
    wlr_cursor *cursor_ = nullptr;

    // The surface that the host last entered, and its last position relative to that.
    Weak<wlr_surface> host_focus_;
    LayoutPosition host_position_;
    // The host's focus is on a bar, so the client has none. Where the cursor was then.
    std::optional<LayoutPosition> on_bar_;

    // wlroots warps the pointer itself as it sends an event, to the client's coordinates.
    bool is_sending_ = false;
    CursorImage cursor_image_;
    std::optional<LayoutContext> drag_origin_;

    Idle follow_;
    Listener stale_;
    Listener request_drag_;
    Listener destroy_;
};

} // namespace wlfit
