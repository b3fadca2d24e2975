// libyuv is not used for this: its limited-range BT.709 is up to 13 levels off in blue, and it
// would bring libjpeg into every compositor.
#include "scaler/yuv.hpp"

#include <cmath>

namespace wlfit::scaler {

YuvFormula yuv_formula(YuvMatrix matrix, YuvRange range) {
    const double red = matrix == YuvMatrix::bt601 ? 0.299 : 0.2126;
    const double blue = matrix == YuvMatrix::bt601 ? 0.114 : 0.0722;
    const double green = 1 - red - blue;
    const bool limited = range == YuvRange::limited;
    const double luma_gain = limited ? 255.0 / 219 : 1;
    const double chroma_gain = limited ? 255.0 / 224 : 1;
    const int black = limited ? 16 : 0;

    const auto fixed = [](double value) {
        return static_cast<int16_t>(std::lround(value * (1 << yuv_fraction_bits)));
    };
    const auto channel = [&](double u, double v) {
        YuvTerms terms{fixed(luma_gain), fixed(u * chroma_gain), fixed(v * chroma_gain)};
        terms.offset = (1 << (yuv_fraction_bits - 1)) - black * terms.y - 128 * (terms.u + terms.v);
        return terms;
    };
    const double blue_from_u = 2 * (1 - blue);
    const double red_from_v = 2 * (1 - red);
    return {channel(blue_from_u, 0),
            channel(-blue_from_u * blue / green, -red_from_v * red / green),
            channel(0, red_from_v)};
}

} // namespace wlfit::scaler
