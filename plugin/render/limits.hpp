// What bounds the pixels that a client's numbers can make a frame read or copy. docs/limits.md says
// what happens beyond each.
#pragma once

#include "geometry/space.hpp"

namespace wlfit {

// In one frame, of all pictures that are shrunk by more than two: 8K at 16:10.
inline constexpr int64_t max_averaged_pixels = int64_t{8192} * 5120;
// In all copies for one output: 512 MiB.
inline constexpr int64_t max_copied_pixels = int64_t{1} << 27;
// Of what a window's user shaders get, and of what they give.
inline constexpr int64_t max_shaded_pixels = max_averaged_pixels;

template <class Space> int64_t area_of(Size<Space, int64_t> size) {
    return size.width * size.height;
}

} // namespace wlfit
