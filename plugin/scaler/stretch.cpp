#include "scaler/stretch.hpp"

#include "scaler/draw.hpp"

namespace wlfit::scaler {

bool stretch(const Job &job) {
    return stretch(job, best_kernels());
}

} // namespace wlfit::scaler
