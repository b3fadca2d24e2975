// Quarter turns, clockwise: the first four values of Transform.
#pragma once

#include "geometry/transform.hpp"

namespace wlfit {

// What `first` and then `rotation` come to.
inline Transform then_rotated(Transform first, Transform rotation) {
    const auto bits = static_cast<uint32_t>(first);
    const auto quarters = static_cast<uint32_t>(rotation);
    const bool is_flipped = first >= Transform::flipped;
    return static_cast<Transform>((bits & 4U) |
                                  ((is_flipped ? bits - quarters : bits + quarters) & 3U));
}

// Turns a distance.
template <class Space> Point<Space, double> rotated(Point<Space, double> by, Transform rotation) {
    switch (rotation) {
    case Transform::turn_90:
        return {-by.y, by.x};
    case Transform::turn_180:
        return -by;
    case Transform::turn_270:
        return {by.y, -by.x};
    default:
        return by;
    }
}

// The area between two opposite corners, whichever they are.
template <class Space>
Rect<Space, double> spanning(Point<Space, double> a, Point<Space, double> b) {
    return Rect<Space, double>::from_edges(std::min(a.x, b.x), std::min(a.y, b.y),
                                           std::max(a.x, b.x), std::max(a.y, b.y));
}

} // namespace wlfit
