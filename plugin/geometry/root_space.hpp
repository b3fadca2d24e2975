// X11's root coordinates, and how they relate to the layout. Plain values in and out.
//
// An X11 program places its menus, centres itself and finds a drop's target by root coordinates
// and the monitor's size. A monitor has the same box in both spaces, and so has a window that is
// not scaled. The windows of one zoom share a map that pins the monitor's far corner, so a program
// sees the monitor end where the screen does, and flips its menus in time.
//
// At zoom 2 on 1920x1080, the screen is root (960,540) 960x540. A 640x480 window that is shown at
// (600,100) 1280x960 is at root (1260,590), and the point (1600,900) is root (1760,990).
#pragma once

#include "geometry/room.hpp"

#include <span>

namespace wlfit {

struct RootSpace;
using RootPoint = Point<RootSpace, int64_t>;
using RootSize = Size<RootSpace, int64_t>;
using RootRect = Rect<RootSpace, int64_t>;

// One window, on the screen and in the X server.
struct X11Boxes {
    LayoutRect shown;
    RootRect real;
};

// The map of the windows of one zoom and turn on one output.
struct RootMap {
    LayoutRect output;
    double zoom = 1;
    Transform rotation = Transform::normal;

    // A window's box in one space, from its box in the other and its size in this.
    RootRect to_root(const LayoutRect &shown, RootSize size) const;
    LayoutRect to_layout(const RootRect &real, LayoutSize size) const;

    // Where to show a window that asks for a place, which it may have worked out from its own.
    // Empty unless the place is that near.
    std::optional<LayoutRect> after_step(const X11Boxes &from, const RootRect &asked,
                                         LayoutSize size) const;
    // Whether it has centred itself on the monitor, or on the `usable` part of that, give or take
    // `slack` and what programs allow for a frame.
    bool is_centered(const RootRect &asked, const LayoutRect &usable, RootSize slack = {}) const;
    // For any other place: one that it has remembered, or one meant for an unscaled screen.
    LayoutRect after_jump(const RootRect &asked, LayoutSize size) const;
};

// The nearest point of `bounds` that is in none of the boxes.
std::optional<RootPoint> nearest_outside(RootPoint point, std::span<const RootRect> boxes,
                                         const RootRect &bounds);

} // namespace wlfit
