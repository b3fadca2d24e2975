// Draws a vast picture on the CPU by reading one source pixel for each that it makes. The scaler
// reads whole lines, or for a quarter turn whole columns, however few of their pixels it uses.
#pragma once

#include "scaler/job.hpp"

namespace wlfit {

// As scaler::stretch() with the nearest filter.
bool stretch_by_sampling(const scaler::Job &job);

} // namespace wlfit
