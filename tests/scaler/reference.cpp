#include "scaler/reference.hpp"

namespace wlfit::test {
namespace {

// The weight of source pixel `index` in a destination pixel that is `step` source pixels wide.
double weight(Filter filter, int64_t index, double centre, double step) {
    const auto left = static_cast<double>(index);
    const bool whole_ratio = step <= 1 && std::abs(1 / step - std::round(1 / step)) < 1e-9;
    if (filter == Filter::nearest || (filter == Filter::sharp && whole_ratio)) {
        return left <= centre && centre < left + 1 ? 1 : 0;
    }
    if (filter == Filter::sharp && step < 1) {
        return std::max(0.0,
                        std::min(left + 1, centre + step / 2) - std::max(left, centre - step / 2));
    }
    const double radius = step > 2 ? step : 1;
    return std::max(0.0, radius - std::abs(left + 0.5 - centre));
}

// Where a part of the destination, in pixels from the corner of `to`, lies in the source.
BufferArea in_source(const scaler::Job &job, const BufferArea &part) {
    const auto upright = BufferArea::at({}, turned(job.from.size(), job.transform));
    const auto whole = BufferArea::at({}, same_in<BufferSpace>(fractional(job.to.size())));
    return turned_back(stretched(part, whole, upright), job.transform, job.from.size())
        .moved(job.from.origin());
}

} // namespace

BufferArea covered_by(const scaler::Job &job, int64_t x, int64_t y) {
    return in_source(job, fractional(BufferRect{x - job.to.x, y - job.to.y, 1, 1}));
}

Rgba reference_pixel(const scaler::Job &job, const Canvas &source, int64_t x, int64_t y,
                     const Rgba &under) {
    const BufferArea covered = covered_by(job, x, y);
    const BufferArea centre = in_source(job, {static_cast<double>(x - job.to.x) + 0.5,
                                              static_cast<double>(y - job.to.y) + 0.5, 0, 0});
    const BufferRect bounds = rounded_out(job.from);
    const BufferRect near =
        rounded_out(BufferArea{centre.x - covered.width, centre.y - covered.height,
                               2 * covered.width, 2 * covered.height})
            .grown(1);

    Rgba sum{};
    double total = 0;
    for (int64_t row = near.y; row < near.bottom(); ++row) {
        const double down = weight(job.filter, row, centre.y, covered.height);
        for (int64_t column = near.x; down > 0 && column < near.right(); ++column) {
            const double share = down * weight(job.filter, column, centre.x, covered.width);
            if (share == 0) {
                continue;
            }
            const Rgba colour = source.get(std::clamp(column, bounds.x, bounds.right() - 1),
                                           std::clamp(row, bounds.y, bounds.bottom() - 1));
            for (size_t channel = 0; channel < 4; ++channel) {
                sum[channel] += share * colour[channel];
            }
            total += share;
        }
    }

    const double gain = job.opacity / total;
    const double clear = job.blend ? 1 - sum[3] * gain : 0;
    Rgba result{};
    for (size_t channel = 0; channel < 4; ++channel) {
        result[channel] = std::min(1.0, sum[channel] * gain + under[channel] * clear);
    }
    return result;
}

} // namespace wlfit::test
