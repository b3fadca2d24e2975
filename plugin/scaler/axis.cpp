// Destination pixel i has its centre at c = from.start + (i + 0.5) * step in the source, where
// step = from.length / to.length.
//
//   nearest    the pixel that contains c
//   linear     the two pixels whose centres lie either side of c, by distance
//   sharp      the same two, by how much of the destination pixel each one covers
//   detail     the six pixels around c if step < 1, else as linear
//   step > 2   for all but nearest, a tent of radius `step` around c, so that none is skipped
//
// Two pixels A and B stretched to five have step 0.4 and centres 0.2, 0.6, 1.0, 1.4 and 1.8.
// The share of B is 0 0 1 1 1 by nearest, 0 .1 .5 .9 1 by linear and 0 0 .5 1 1 by sharp.
#include "scaler/axis.hpp"

#include "geometry/space.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace wlfit::scaler {
namespace {

// Past this size a double is too coarse to tell one destination pixel from the next.
constexpr int64_t huge = int64_t{1} << 32;

// As much floating-point noise as rounded_out forgives.
bool is_about(double value, double whole) {
    return std::abs(value - whole) < 1e-6;
}

} // namespace

Axis::Axis(Extent<double> from, Span readable, Span to, bool reversed, Filter filter,
           float sharpness)
    : from_(from), readable_(readable), to_(to), reversed_(reversed) {
    const auto pixels = static_cast<double>(to.length);
    const double ratio = pixels / from.length;
    const double nearest_start = std::floor(from.start + 0.5);
    const bool whole_ratio = ratio >= 1 && ratio == std::floor(ratio);
    const bool picks = filter == Filter::nearest || (filter == Filter::sharp && whole_ratio);

    if (is_about(from.length, pixels) && (picks || is_about(from.start, nearest_start))) {
        from_ = {nearest_start, pixels};
        taps_ = Taps::one;
    } else if (picks) {
        taps_ = Taps::one;
    } else if (from.length > 2 * pixels) {
        taps_ = Taps::many;
        // The limit matters only if `from` reaches far outside the source.
        tent_radius_ = std::min(from.length / pixels, static_cast<double>(readable.length + 1));
    } else if (filter == Filter::detail && ratio > 1 && !is_about(from.length, pixels)) {
        taps_ = Taps::six;
        detail_ = detail_weights(1 / ratio, sharpness);
    } else {
        sharp_ = filter == Filter::sharp && ratio > 1;
    }
}

Span Axis::footprint(Span pixels) const {
    const Span low = used_by(reversed_ ? pixels.end() - 1 : pixels.start);
    const Span high = used_by(reversed_ ? pixels.start : pixels.end() - 1);
    return {low.start, high.end() - low.start};
}

bool Axis::copies(Span pixels) const {
    return taps_ == Taps::one && !reversed_ && from_.length == static_cast<double>(to_.length) &&
           footprint(pixels).length == pixels.length;
}

bool Axis::halves() const {
    return taps_ == Taps::two && !reversed_ &&
           from_.start == static_cast<double>(readable_.start) &&
           from_.length == static_cast<double>(readable_.length) &&
           readable_.length == 2 * to_.length;
}

size_t Axis::most_taps() const {
    if (taps_ == Taps::many) {
        return static_cast<size_t>(2 * tent_radius_ + 1e-6) + 1;
    }
    return taps_ == Taps::six ? detail_taps : 2;
}

Six Axis::six(int64_t pixel) const {
    return to_.length > huge ? six_in<long double>(pixel) : six_in<double>(pixel);
}

Pair Axis::pair(int64_t pixel) const {
    return to_.length > huge ? pair_in<long double>(pixel) : pair_in<double>(pixel);
}

[[gnu::flatten]] void Axis::pairs(Span pixels, Pair *__restrict out) const {
    for (int64_t pixel = pixels.start; pixel < pixels.end(); ++pixel) {
        *out++ = pair(pixel);
    }
}

Span Axis::append_weights(int64_t pixel, std::vector<float> &weights) const {
    if (taps_ != Taps::many) {
        const Pair mixed = pair(pixel);
        weights.push_back(static_cast<float>(1 - mixed.share));
        if (mixed.share == 0) {
            return {mixed.first, 1};
        }
        weights.push_back(static_cast<float>(mixed.share));
        return {mixed.first, 2};
    }

    const double middle = tent_centre(pixel);
    const Span tent = tent_around(middle);
    const Span used = kept_readable(tent);
    const size_t start = weights.size();
    weights.resize(start + used.count());
    const std::span<float> added = std::span(weights).subspan(start);
    double total = 0;
    double height = 0;
    for (int64_t tap = tent.start; tap < tent.end(); ++tap) {
        const double own =
            std::max(0.0, tent_radius_ - std::abs(static_cast<double>(tap) + 0.5 - middle));
        // An edge pixel also stands for those beyond it.
        height = tap <= used.start || tap >= used.end() ? height + own : own;
        added[static_cast<size_t>(kept_readable(tap) - used.start)] = static_cast<float>(height);
        total += own;
    }
    const auto scale = static_cast<float>(1 / total);
    for (float &weight : added) {
        weight *= scale;
    }
    return used;
}

// Dividing last keeps a centre that falls on a pixel's edge exactly there.
template <class Real> Real Axis::centre(int64_t pixel) const {
    const int64_t index = reversed_ ? to_.length - 1 - (pixel - to_.start) : pixel - to_.start;
    return from_.start +
           (static_cast<Real>(index) + Real{0.5}) * from_.length / static_cast<Real>(to_.length);
}

template <class Real> Pair Axis::pair_in(int64_t pixel) const {
    const auto first = static_cast<Real>(readable_.start);
    const auto last = static_cast<Real>(readable_.end() - 1);
    if (taps_ == Taps::one) {
        return {static_cast<int64_t>(std::clamp(centre<Real>(pixel), first, last)), 0};
    }
    const Real between = std::clamp(centre<Real>(pixel) - Real{0.5}, first, last);
    const auto left = static_cast<int64_t>(between);
    Real share = between - static_cast<Real>(left);
    if (sharp_) {
        share = (share - Real{0.5}) * static_cast<Real>(to_.length) / from_.length + Real{0.5};
    }
    const auto kept = static_cast<double>(std::clamp<Real>(share, 0, 1));
    return kept == 1 ? Pair{left + 1, 0} : Pair{left, kept};
}

template <class Real> Six Axis::six_in(int64_t pixel) const {
    // From the pixel before the first, so that it is never negative.
    const int64_t origin = readable_.start - 1;
    const Real between =
        std::clamp<Real>(centre<Real>(pixel) - Real{0.5} - static_cast<Real>(origin), 0,
                         static_cast<Real>(readable_.length));
    const int64_t position = (static_cast<int64_t>(between * 2 * detail_one) + 1) / 2;
    return {origin + position / detail_one - 2, detail_[position % detail_one]};
}

double Axis::tent_centre(int64_t pixel) const {
    return std::clamp(centre<double>(pixel), static_cast<double>(readable_.start) - tent_radius_,
                      static_cast<double>(readable_.end()) + tent_radius_);
}

Span Axis::tent_around(double middle) const {
    const int64_t first = floor_to_whole(middle - tent_radius_ + 0.5);
    return {first, ceil_to_whole(middle + tent_radius_ - 0.5) - first};
}

Span Axis::used_by(int64_t pixel) const {
    if (taps_ < Taps::six) {
        const Pair mixed = pair(pixel);
        return {mixed.first, mixed.share == 0 ? 1 : 2};
    }
    return kept_readable(taps_ == Taps::six ? Span{six(pixel).first, detail_taps}
                                            : tent_around(tent_centre(pixel)));
}

Span Axis::kept_readable(Span source_pixels) const {
    const int64_t first = kept_readable(source_pixels.start);
    return {first, kept_readable(source_pixels.end() - 1) - first + 1};
}

int64_t Axis::kept_readable(int64_t source_pixel) const {
    return std::clamp(source_pixel, readable_.start, readable_.end() - 1);
}

} // namespace wlfit::scaler
