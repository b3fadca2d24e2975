// An RGB image for tests, which reads each format's layout from its name.
#pragma once

#include "scaler/guarded.hpp"
#include "scaler/stretch.hpp"

#include <array>
#include <string>

namespace wlfit::test {

// Red, green, blue and alpha, from 0 to 1.
using Rgba = std::array<double, 4>;

struct Layout {
    // `channels` and `widths` run from the high bits to the low, as in drm_fourcc.h.
    Layout(uint32_t code, const std::string &channels, const std::vector<int> &widths);

    // The highest level of a channel; 0 if the format lacks it.
    uint32_t max(size_t channel) const { return (1U << bits[channel]) - 1; }

    uint32_t fourcc;
    std::string name;
    size_t bytes = 0;
    std::array<int, 4> shift{};
    std::array<int, 4> bits{};
};

// The eight 8888 orders come first.
const std::vector<Layout> &layouts();
const Layout &layout_of(uint32_t fourcc);

class Canvas {
public:
    // Starts as noise. Only `backed` has memory: the rest of the image faults, or is padding.
    Canvas(const Layout &format, const BufferRect &backed, Guard guard = Guard::after_last,
           size_t padding = 0, uint32_t seed = 1);

    // An image that ends `margin` pixels past `backed`.
    scaler::Image image(int32_t margin = 0) const;
    uint8_t *pixel(int64_t x, int64_t y) const;
    Rgba get(int64_t x, int64_t y) const;
    void set(int64_t x, int64_t y, const Rgba &colour) const;

    template <class Painter> void paint(Painter colour_at) const {
        for (int64_t y = rect.y; y < rect.bottom(); ++y) {
            for (int64_t x = rect.x; x < rect.right(); ++x) {
                set(x, y, colour_at(x, y));
            }
        }
    }

    const Layout &layout;
    const BufferRect rect;
    const GuardedRows memory;
};

} // namespace wlfit::test
