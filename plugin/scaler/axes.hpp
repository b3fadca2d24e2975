// A stretch split into its two axes. The CPU and the shaders both draw from these.
#pragma once

#include "scaler/axis.hpp"

namespace wlfit::scaler {

struct Axes {
    // Whether a row of the destination runs along a column of the source.
    bool swapped;
    Axis across;
    Axis down;

    Axis::Taps taps() const { return std::max(across.taps(), down.taps()); }
};

// Pixels outside `readable` are never used. Detail is linear if either axis shrinks by more than
// two.
Axes split_into_axes(const BufferArea &from, const BufferRect &readable, Transform transform,
                     const PixelRect &to, Filter filter, float sharpness);

} // namespace wlfit::scaler
