// The arithmetic that turns YUV into RGB.
#pragma once

#include <array>
#include <cstdint>

namespace wlfit::scaler {

enum class YuvMatrix { bt601, bt709 };
enum class YuvRange { limited, full };

inline constexpr int yuv_fraction_bits = 13;

// One channel is (y * Y + u * U + v * V + offset) >> yuv_fraction_bits.
struct YuvTerms {
    int16_t y = 0;
    int16_t u = 0;
    int16_t v = 0;
    int32_t offset = 0;
};

// Blue, green and red: the fields of an XRGB8888 word.
using YuvFormula = std::array<YuvTerms, 3>;

YuvFormula yuv_formula(YuvMatrix matrix, YuvRange range);

} // namespace wlfit::scaler
