#include "geometry/grid.hpp"

namespace wlfit {
namespace {

// Beyond this many pixels from an output nothing is drawn, and a float no longer counts in ones.
constexpr int64_t reach = int64_t{1} << 22;

struct Axis {
    int64_t origin;
    int64_t pixels;
    float scale;

    int64_t units() const { return floor_to_whole(static_cast<float>(pixels) / scale); }

    int64_t edge(int64_t unit) const {
        const int64_t offset = unit - origin;
        const int64_t rounded = floor_to_whole(std::round(static_cast<float>(offset) * scale));
        return offset >= units() ? std::max(rounded, pixels) : rounded;
    }

    // The last logical edge at or before a pixel edge.
    int64_t before(int64_t pixel) const {
        pixel = std::clamp(pixel, -reach, reach);
        if (pixel == 0) {
            return origin;
        }
        if (pixel == pixels) {
            return origin + units();
        }
        const int64_t guess = origin + floor_to_whole(static_cast<double>(pixel) / scale);
        if (edge(guess + 1) <= pixel) {
            return guess + 1;
        }
        return edge(guess) <= pixel ? guess : guess - 1;
    }

    // The first logical edge at or after a pixel edge.
    int64_t after(int64_t pixel) const {
        const int64_t unit = before(pixel);
        return edge(unit) >= pixel ? unit : unit + 1;
    }
};

Axis across(const Grid &grid) {
    return {grid.origin.x, grid.pixels.width, grid.scale};
}

Axis down(const Grid &grid) {
    return {grid.origin.y, grid.pixels.height, grid.scale};
}

} // namespace

LayoutRect Grid::box() const {
    return {origin.x, origin.y, across(*this).units(), down(*this).units()};
}

PixelRect Grid::to_pixels(const LayoutRect &rect) const {
    const Axis x = across(*this);
    const Axis y = down(*this);
    return PixelRect::from_edges(x.edge(rect.x), y.edge(rect.y), x.edge(rect.right()),
                                 y.edge(rect.bottom()));
}

PixelPosition Grid::to_pixels(LayoutPosition position) const {
    const LayoutPosition offset = position - fractional(origin);
    return {offset.x * scale, offset.y * scale};
}

LayoutPosition Grid::to_layout(PixelPosition position) const {
    return fractional(origin) + LayoutPosition{position.x / scale, position.y / scale};
}

LayoutRect Grid::covering(const PixelRect &rect) const {
    const Axis x = across(*this);
    const Axis y = down(*this);
    return LayoutRect::from_edges(x.before(rect.x), y.before(rect.y), x.after(rect.right()),
                                  y.after(rect.bottom()));
}

LayoutRect Grid::covered_by(const PixelRect &rect) const {
    const Axis x = across(*this);
    const Axis y = down(*this);
    return LayoutRect::from_edges(x.after(rect.x), y.after(rect.y), x.before(rect.right()),
                                  y.before(rect.bottom()));
}

} // namespace wlfit
