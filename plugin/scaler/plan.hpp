// A job with its formats looked up and its geometry split into two axes.
#pragma once

#include "scaler/axes.hpp"
#include "scaler/job.hpp"
#include "scaler/picture.hpp"

namespace wlfit::scaler {

struct Plan : Axes {
    const Kernels &kernels;
    Picture source;
    Image destination;
    Format destination_format;
    bool blend;
    float opacity;
    bool streams;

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

// For 8-bit words, with at most six taps on each axis.
void draw_interpolated(const Plan &plan, Span columns, Span rows);
// For 8-bit words, where both axes halve.
void draw_halved(const Plan &plan, Span columns, Span rows);
// For 8-bit words, with at most max_averaged taps on each axis, and no detail.
void draw_averaged(const Plan &plan, Span columns, Span rows);
// For any plan with no detail, in floats.
void draw_weighted(const Plan &plan, Span columns, Span rows);

} // namespace wlfit::scaler
