// A GPU clamps linear sampling at the edge of a texture, not of the source inside it, so pixels
// from outside a cropped source would bleed in. Drawing the rim apart, from the centres of the
// source's edge pixels, clamps there too and needs no shader.
#pragma once

#include "geometry/transform.hpp"

#include <vector>

namespace wlfit {

struct Slice {
    BufferArea from; // inside the texture, however the sums round
    PixelRect to;
};

// At most nine slices that together draw the `visible` part of `to`. `transform` turns `from` the
// way `to` lies.
std::vector<Slice> slice(const BufferArea &from, BufferSize texture, Transform transform,
                         const PixelRect &to, const PixelRect &visible, bool linear);

} // namespace wlfit
