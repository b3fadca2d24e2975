// One seat's pointer.
#pragma once

#include "geometry/space.hpp"
#include "wlr/event_source.hpp"
#include "wlr/listener.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit {

class Constraint;
class Desktop;
class Input;
class View;

class Pointer {
public:
    Pointer(Desktop &desktop, Input &input, wlr_seat *seat);

    wlr_seat *seat() const { return seat_; }
    void set_cursor(wlr_cursor *cursor) { cursor_ = cursor; }

    void enter(wlr_surface *surface, LayoutPosition host);
    void move(uint32_t time, LayoutPosition host);

    // Once a drag has left the surface, labwc from 0.9 measures the cursor from the surface's node.
    // This measures such a position from the surface's corner, as all others are.
    LayoutPosition from_corner(const wlr_surface *surface, LayoutPosition host) const;

    // The picture may have moved under a pointer that has not.
    void follow_soon(const View &view);

private:
    bool is_held() const;
    void follow();
    void follow_hover(const View &view);
    void hold_within(const Constraint &constraint, wlr_surface *surface);
    LayoutPosition cursor_position() const;

    Desktop &desktop_;
    Input &input_;
    wlr_seat *seat_;
    wlr_cursor *cursor_ = nullptr;

    // The surface that the host last entered, and its last position relative to that.
    Weak<wlr_surface> host_focus_;
    LayoutPosition host_position_;
    // The host's focus is on a bar, so the client has none. Where the cursor was then.
    std::optional<LayoutPosition> on_bar_;

    Idle follow_;
    Listener destroy_;
};

} // namespace wlfit
