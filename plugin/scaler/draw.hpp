// What lies behind stretch(), for a caller with a YUV source or its own choice of kernels.
#pragma once

#include "scaler/job.hpp"
#include "scaler/picture.hpp"

namespace wlfit::scaler {

// `source` has the pixels, and job.source only the size. The destination's format is an RGB one.
void draw(const Job &job, const Picture &source, const Format &destination_format,
          const Kernels &kernels);

bool stretch(const Job &job, const Kernels &kernels);

} // namespace wlfit::scaler
