// Where one output's pixels lie in the layout.
#pragma once

#include "geometry/space.hpp"

namespace wlfit {

// Edges round as wlr_scene rounds them, except that the output's last logical edge is its last
// pixel edge: 3840 pixels at scale 1.4 are 2742 units, and those are 3840 pixels, not 3839.
struct Grid {
    LayoutPoint origin;
    PixelSize pixels;
    float scale = 1;

    bool operator==(const Grid &) const = default;

    LayoutRect box() const;
    PixelRect to_pixels(const LayoutRect &rect) const;
    PixelPosition to_pixels(LayoutPosition position) const;
    LayoutPosition to_layout(PixelPosition position) const;
    // The smallest logical rectangle that has all of these pixels.
    LayoutRect covering(const PixelRect &rect) const;
    // The largest logical rectangle that has only these pixels. May be empty.
    LayoutRect covered_by(const PixelRect &rect) const;
};

} // namespace wlfit
