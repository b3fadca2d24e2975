#include "geometry/slices.hpp"

namespace wlfit {
namespace {

// The least step of a source's edge. Vulkan filters in linear light, where even a thousandth of a
// white neighbour shows in a dark pixel.
constexpr double unit = 0x1p-16;

struct Span {
    double from_start;
    double from_end;
    int64_t to_start;
    int64_t to_end;
};

// Cuts one axis into the rim before, the middle and the rim after, and crops them to `shown`.
std::vector<Span> cut(const Span &whole, int64_t shown_start, int64_t shown_end, int64_t texture,
                      bool linear) {
    const double step =
        (whole.from_end - whole.from_start) / static_cast<double>(whole.to_end - whole.to_start);
    const auto source_at = [&](int64_t edge) {
        return whole.from_start + static_cast<double>(edge - whole.to_start) * step;
    };
    // The first pixel whose centre samples at or after a source position.
    const auto pixel_at = [&](double source) {
        return std::clamp(whole.to_start + ceil_to_whole((source - whole.from_start) / step - 0.5),
                          shown_start, shown_end);
    };

    const double low = std::floor(whole.from_start) + 0.5;
    const double high = std::max(low, std::ceil(whole.from_end) - 0.5);
    const int64_t first = linear && low > 1 ? pixel_at(low) : shown_start;
    const int64_t last =
        linear && high < static_cast<double>(texture) - 1 ? pixel_at(high) : shown_end;

    std::vector<Span> spans{{low - unit, low + unit, shown_start, first},
                            {source_at(first), source_at(last), first, last},
                            {high - unit, high + unit, last, shown_end}};
    std::erase_if(spans, [](const Span &span) { return span.to_start >= span.to_end; });
    return spans;
}

// wlroots asserts that x + width is inside the texture. Whole units add without rounding.
BufferArea safely_inside(const BufferArea &area, BufferSize texture) {
    const auto snap = [](double edge, double low, double high) {
        return std::clamp(std::round(edge / unit) * unit, low, high);
    };
    const auto limit = fractional(texture);
    const double left = snap(area.x, 0, limit.width - unit);
    const double top = snap(area.y, 0, limit.height - unit);
    return BufferArea::from_edges(left, top, snap(area.right(), left + unit, limit.width),
                                  snap(area.bottom(), top + unit, limit.height));
}

} // namespace

std::vector<Slice> slice(const BufferArea &from, BufferSize texture, Transform transform,
                         const PixelRect &to, const PixelRect &visible, bool linear) {
    const BufferArea upright = turned(from, transform, fractional(texture));
    const BufferSize limit = turned(texture, transform);
    const auto columns = cut({upright.x, upright.right(), to.x, to.right()}, visible.x,
                             visible.right(), limit.width, linear);
    const auto rows = cut({upright.y, upright.bottom(), to.y, to.bottom()}, visible.y,
                          visible.bottom(), limit.height, linear);

    std::vector<Slice> slices;
    for (const Span &row : rows) {
        for (const Span &column : columns) {
            const BufferArea area = BufferArea::from_edges(column.from_start, row.from_start,
                                                           column.from_end, row.from_end);
            slices.push_back(
                {safely_inside(turned_back(area, transform, fractional(texture)), texture),
                 PixelRect::from_edges(column.to_start, row.to_start, column.to_end, row.to_end)});
        }
    }
    return slices;
}

} // namespace wlfit
