// Stretches one rectangle of an image onto a rectangle of another, on the CPU.
#pragma once

#include "scaler/job.hpp"

namespace wlfit::scaler {

// False, with nothing written, unless both formats are 8888, 565 or 2101010 RGB. Works on the
// calling thread and throws only std::bad_alloc. docs/filters.md defines the filters.
bool stretch(const Job &job);

} // namespace wlfit::scaler
