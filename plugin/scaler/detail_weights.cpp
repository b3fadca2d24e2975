// A pixel is the linear mix of its two neighbours, plus a share of the second difference
// (left - 2 * middle + right) at each of the four nearest source pixels. Second differences vanish
// on flat colour and on even gradients, so those stay exact however the shares are rounded.
//
// Each share is a cubic in the distance. Its first part follows Lanczos-3. The second, which
// sharpness scales, undoes the blur of sampling: docs/filters.md says how it was fitted.
#include "scaler/detail_weights.hpp"

#include <algorithm>
#include <cmath>

namespace wlfit::scaler {
namespace {

// For the neighbour that is `t` away, and for the pixel behind it.
std::array<int, 2> shares_at(double t, double amount) {
    const double u = 1 - t;
    const double near =
        t * u * (0.2 * t - 0.44) + amount * (0.037 * t - 0.053 * u + t * u * (0.67 * t - 0.333));
    const double far =
        t * u * (0.22 - 0.24 * t) + amount * (0.037 * u + t * u * (0.381 - 0.442 * t));
    return {static_cast<int>(std::lround(near * detail_one)),
            static_cast<int>(std::lround(far * detail_one))};
}

} // namespace

DetailWeights detail_weights(double step, float sharpness) {
    // It fades out as the sizes become equal, where the picture is copied.
    const double amount =
        sharpness > 0 ? 2 * std::min(sharpness, 1.0F) * (1 - std::pow(step, 6)) : 0;
    DetailWeights table{};
    for (int position = 0; position < detail_one; ++position) {
        const double t = static_cast<double>(position) / detail_one;
        const auto [near_left, far_left] = shares_at(t, amount);
        const auto [near_right, far_right] = shares_at(1 - t, amount);
        const std::array shares{far_left, near_left, near_right, far_right};
        std::array<int, detail_taps> sums{0, 0, detail_one - position, position, 0, 0};
        for (size_t left = 0; left < shares.size(); ++left) {
            sums[left] += shares[left];
            sums[left + 1] -= 2 * shares[left];
            sums[left + 2] += shares[left];
        }
        std::ranges::transform(sums, table[position].begin(),
                               [](int sum) { return static_cast<int8_t>(sum); });
    }
    return table;
}

} // namespace wlfit::scaler
