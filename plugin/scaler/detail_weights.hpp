// The weights of the detail filter.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace wlfit::scaler {

inline constexpr size_t detail_taps = 6;
// Positions between two pixels, and weights, are in 64ths: a weight times a level fits 16 bits.
inline constexpr int detail_bits = 6;
inline constexpr int detail_one = 1 << detail_bits;

// They sum to detail_one.
using SixWeights = std::array<int8_t, detail_taps>;
// For each position from the third pixel's centre up to the fourth's.
using DetailWeights = std::array<SixWeights, detail_one>;

// `step` is the source pixels to a destination pixel, and below 1.
DetailWeights detail_weights(double step, float sharpness);

} // namespace wlfit::scaler
