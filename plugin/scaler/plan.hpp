// A job with its formats looked up and its geometry split into two axes.
#pragma once

#include "scaler/axis.hpp"
#include "scaler/picture.hpp"
#include "scaler/stretch.hpp"

namespace wlfit::scaler {

struct Plan {
    const Kernels &kernels;
    const Picture &source;
    // Whether a row of the destination runs along a column of the source.
    bool swapped;
    Axis across;
    Axis down;

    Image destination;
    Format destination_format;
    bool blend;
    float opacity;

    // Whether drawing is nothing but putting the source's pixels in place, as they are.
    bool copies_bytes() const {
        return !blend && opacity == 1 && can_copy_bytes(source.format, destination_format);
    }
    uint8_t *destination_pixel(int64_t x, int64_t y) const {
        return static_cast<uint8_t *>(destination.data) +
               static_cast<size_t>(y) * destination.stride +
               static_cast<size_t>(x) * destination_format.pixel_bytes();
    }
};

// Each of these draws one rectangle of the destination, and allocates before it writes.

// For 8-bit words, with at most two taps on each axis.
void draw_two_tap(const Plan &plan, Span columns, Span rows);
// For any plan, in floats.
void draw_weighted(const Plan &plan, Span columns, Span rows);

} // namespace wlfit::scaler
