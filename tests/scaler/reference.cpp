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

Rgba weighted_at(const scaler::Job &job, const Canvas &source, const BufferArea &centre,
                 const BufferArea &covered) {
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
    for (double &channel : sum) {
        channel /= total;
    }
    return sum;
}

// One axis of the detail filter, on levels from 0 to 255.
template <class Level> double detail_along(double centre, double step, double sharpness, Level at) {
    const bool enlarges = step < 1 - 1e-9;
    const double position = enlarges ? std::floor((centre - 0.5) * 64 + 0.5) / 64 : centre - 0.5;
    const int64_t left = floor_to_whole(position);
    const double t = position - std::floor(position);
    if (!enlarges) {
        return std::round(std::lerp(at(left), at(left + 1), t));
    }
    const std::array p{at(left - 2), at(left - 1), at(left),
                       at(left + 1), at(left + 2), at(left + 3)};
    const double a = 2 * sharpness * (1 - std::pow(step, 6));
    const auto near = [&](double d) {
        return d * (1 - d) * (0.2 * d - 0.44 + a * (0.67 * d - 0.333)) + a * (0.09 * d - 0.053);
    };
    const auto far = [&](double d) {
        return d * (1 - d) * (0.22 - 0.24 * d + a * (0.381 - 0.442 * d)) + a * 0.037 * (1 - d);
    };
    const auto term = [&](double share, size_t i) {
        return std::round(share * 64) / 64 * (p[i - 1] - 2 * p[i] + p[i + 1]);
    };
    const double sum = p[2] + t * (p[3] - p[2]) + term(far(t), 1) + term(near(t), 2) +
                       term(near(1 - t), 3) + term(far(1 - t), 4);
    const auto [low, high] = std::minmax(p[2], p[3]);
    const double below = std::ceil(std::max(0.0, std::min(p[1], p[4]) - low) / 2);
    const double above = std::ceil(std::max(0.0, high - std::max(p[1], p[4])) / 2);
    return std::clamp(std::clamp(std::floor(sum + 0.5), low - below, high + above), 0.0, 255.0);
}

// Along the destination's row first.
Rgba detail_at(const scaler::Job &job, const Canvas &source, const BufferArea &centre,
               const BufferArea &covered) {
    const BufferRect bounds = rounded_out(job.from);
    Rgba colour{};
    for (size_t channel = 0; channel < colour.size(); ++channel) {
        const auto level = [&](int64_t x, int64_t y) {
            return std::round(255 *
                              source.get(std::clamp(x, bounds.x, bounds.right() - 1),
                                         std::clamp(y, bounds.y, bounds.bottom() - 1))[channel]);
        };
        const auto along_x = [&](auto at) {
            return detail_along(centre.x, covered.width, job.sharpness, at);
        };
        const auto along_y = [&](auto at) {
            return detail_along(centre.y, covered.height, job.sharpness, at);
        };
        const auto row = [&](int64_t y) { return along_x([&](int64_t x) { return level(x, y); }); };
        const auto column = [&](int64_t x) {
            return along_y([&](int64_t y) { return level(x, y); });
        };
        colour[channel] = (swaps_axes(job.transform) ? along_x(column) : along_y(row)) / 255;
    }
    return colour;
}

} // namespace

bool has_detail(const scaler::Job &job) {
    const BufferArea pixel = covered_by(job, job.to.x, job.to.y);
    return job.filter == Filter::detail &&
           std::min(layout_of(job.source.format).bits[0],
                    layout_of(job.destination.format).bits[0]) <= 8 &&
           std::min(pixel.width, pixel.height) < 1 - 1e-9 &&
           std::max(pixel.width, pixel.height) <= 2;
}

BufferArea covered_by(const scaler::Job &job, int64_t x, int64_t y) {
    return in_source(job, fractional(BufferRect{x - job.to.x, y - job.to.y, 1, 1}));
}

Rgba reference_pixel(const scaler::Job &job, const Canvas &source, int64_t x, int64_t y,
                     const Rgba &under) {
    const BufferArea covered = covered_by(job, x, y);
    const BufferArea centre = in_source(job, {static_cast<double>(x - job.to.x) + 0.5,
                                              static_cast<double>(y - job.to.y) + 0.5, 0, 0});
    const Rgba sum = has_detail(job) ? detail_at(job, source, centre, covered)
                                     : weighted_at(job, source, centre, covered);
    const double gain = job.opacity;
    const double clear = job.blend ? 1 - sum[3] * gain : 0;
    Rgba result{};
    for (size_t channel = 0; channel < 4; ++channel) {
        result[channel] = std::min(1.0, sum[channel] * gain + under[channel] * clear);
    }
    return result;
}

} // namespace wlfit::test
