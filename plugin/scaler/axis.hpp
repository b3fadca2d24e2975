// Which source pixels make each destination pixel, along one axis. Every answer is a function of
// that pixel's coordinate alone, which is why no pixel depends on the clip.
#pragma once

#include "geometry/style.hpp"
#include "scaler/detail_weights.hpp"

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

// Six source pixels from `first`, of which those at either end may not be readable.
struct Six {
    int64_t first = 0;
    SixWeights weights{};
};

class Axis {
public:
    enum class Taps { one, two, six, many };

    // Pixels outside `readable` are replaced by the nearest one inside.
    Axis(Extent<double> from, Span readable, Span to, bool reversed, Filter filter,
         float sharpness);

    Taps taps() const { return taps_; }
    bool is_reversed() const { return reversed_; }
    // The source pixels that these destination pixels use.
    Span footprint(Span pixels) const;
    // Whether these destination pixels are their footprint, one for one and in order.
    bool copies(Span pixels) const;
    // Whether each destination pixel is the mean of the next two source pixels.
    bool halves() const;
    // No destination pixel uses more source pixels than this.
    size_t most_taps() const;
    int64_t kept_readable(int64_t source_pixel) const;

    // For Taps::one and Taps::two.
    Pair pair(int64_t pixel) const;
    // The same for many pixels, with what they share worked out once.
    void pairs(Span pixels, Pair *__restrict out) const;
    // For Taps::six.
    Six six(int64_t pixel) const;
    // Not for Taps::six. Appends a weight for each pixel of the returned span. They sum to 1.
    Span append_weights(int64_t pixel, std::vector<float> &weights) const;

private:
    template <class Real> Real centre(int64_t pixel) const;
    template <class Real> Pair pair_in(int64_t pixel) const;
    template <class Real> Six six_in(int64_t pixel) const;
    double tent_centre(int64_t pixel) const;
    Span tent_around(double middle) const;
    Span used_by(int64_t pixel) const;
    Span kept_readable(Span source_pixels) const;

    Extent<double> from_;
    Span readable_;
    Span to_;
    bool reversed_;
    Taps taps_ = Taps::two;
    bool sharp_ = false;
    double tent_radius_ = 0;
    DetailWeights detail_{};
};

} // namespace wlfit::scaler
