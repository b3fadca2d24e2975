// Which source pixels make each destination pixel, along one axis. Every answer is a function of
// that pixel's coordinate alone, which is why no pixel depends on the clip.
#pragma once

#include "geometry/style.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace wlfit::scaler {

template <class T> struct Extent {
    T start{};
    T length{};

    T end() const { return start + length; }
    size_t count() const { return static_cast<size_t>(length); }
};

using Span = Extent<int64_t>;

// Source pixel `first`, and how much of the next one is mixed in: at least 0 and less than 1.
struct Pair {
    int64_t first = 0;
    double share = 0;
};

class Axis {
public:
    enum class Taps { one, two, many };

    // Pixels outside `readable` are replaced by the nearest one inside.
    Axis(Extent<double> from, Span readable, Span to, bool reversed, Filter filter);

    Taps taps() const { return taps_; }
    // The source pixels that these destination pixels use.
    Span footprint(Span pixels) const;
    // Whether these destination pixels are their footprint, one for one and in order.
    bool copies(Span pixels) const;

    // Not for Taps::many.
    Pair pair(int64_t pixel) const;
    // Appends a weight for each pixel of the returned span. They sum to 1.
    Span append_weights(int64_t pixel, std::vector<float> &weights) const;

private:
    template <class Real> Real centre(int64_t pixel) const;
    template <class Real> Pair pair_in(int64_t pixel) const;
    double tent_centre(int64_t pixel) const;
    Span tent_around(double middle) const;
    Span used_by(int64_t pixel) const;
    int64_t kept_readable(int64_t source_pixel) const;

    Extent<double> from_;
    Span readable_;
    Span to_;
    bool reversed_;
    Taps taps_ = Taps::two;
    bool sharp_ = false;
    double tent_radius_ = 0;
};

} // namespace wlfit::scaler
