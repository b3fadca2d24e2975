// The filters as docs/filters.md defines them, in doubles, one pixel at a time.
#pragma once

#include "scaler/canvas.hpp"

namespace wlfit::test {

// The part of the source that destination pixel (x, y) covers.
BufferArea covered_by(const scaler::Job &job, int64_t x, int64_t y);

// Whether any axis of the job gets the detail filter's six taps.
bool has_detail(const scaler::Job &job);

// What the job makes of pixel (x, y), which was `under`.
Rgba reference_pixel(const scaler::Job &job, const Canvas &source, int64_t x, int64_t y,
                     const Rgba &under);

} // namespace wlfit::test
