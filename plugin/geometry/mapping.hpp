// Source + target + style -> content. Exact integer arithmetic, then each edge rounds down.
#pragma once

#include "geometry/space.hpp"
#include "geometry/style.hpp"

namespace wlfit {

struct Source {
    BufferSize pixels; // upright
    Aspect aspect;
};

struct Mapping {
    PixelRect content; // before cropping; at least 1x1
    // The whole multiple in the integer modes, or 0 if none fits. Always 0 in other modes.
    int64_t factor = 0;
    Filter filter = Filter::linear; // never automatic

    bool operator==(const Mapping &) const = default;
};

// The style's margins, crop and rotation are the caller's to apply. Sizes are clamped to at least
// 1, a source's to 2^31 and a target's to 2^24, so any input has a result.
Mapping map_source(const Source &source, const PixelRect &target, const Style &style);

// `part` cut to `whole`, but never less than one unit: the nearest one if they do not overlap.
LayoutRect kept_inside(const LayoutRect &part, const LayoutRect &whole);

// A rectangle of this size, or less if `whole` has no room for it.
LayoutRect placed_inside(LayoutSize size, const LayoutRect &whole, Gravity gravity);

LayoutRect inside_margins(const LayoutRect &box, const Margins &margins);

} // namespace wlfit
