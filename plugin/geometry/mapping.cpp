#include "geometry/mapping.hpp"

namespace wlfit {
namespace {

constexpr int64_t max_source = int64_t{1} << 31;
constexpr int64_t max_target = int64_t{1} << 24;

struct Fraction {
    int64_t numerator;
    int64_t denominator = 1;
};

struct Extent {
    Fraction width;
    Fraction height;
};

struct Span {
    int64_t start;
    int64_t length;
};

int64_t divide_down(int64_t numerator, int64_t denominator) {
    return numerator / denominator - (numerator % denominator < 0 ? 1 : 0);
}

// Counts in half pixels, so that a centred edge is exact until it is rounded.
Span place(Fraction length, int64_t room, Align align) {
    const int64_t halves_before = static_cast<int64_t>(align) - static_cast<int64_t>(Align::min);
    // The whole part is kept apart, since twice the numerator may overflow.
    const auto edge = [&](int64_t lengths) {
        const int64_t whole = length.numerator / length.denominator * lengths;
        const int64_t rest =
            divide_down(length.numerator % length.denominator * lengths, length.denominator);
        return divide_down(room * halves_before + whole + rest, 2);
    };
    const int64_t first = edge(-halves_before);
    const int64_t last = edge(2 - halves_before);
    return {first, std::max<int64_t>(1, last - first)};
}

Extent with_width(int64_t width, Aspect aspect) {
    return {{width}, {width * aspect.height, aspect.width}};
}

Extent with_height(int64_t height, Aspect aspect) {
    return {{height * aspect.width, aspect.height}, {height}};
}

bool is_wider(Aspect aspect, PixelSize room) {
    return aspect.width * room.height > aspect.height * room.width;
}

Extent fitted(Aspect aspect, PixelSize room) {
    return is_wider(aspect, room) ? with_width(room.width, aspect)
                                  : with_height(room.height, aspect);
}

Extent filled(Aspect aspect, PixelSize room) {
    return is_wider(aspect, room) ? with_height(room.height, aspect)
                                  : with_width(room.width, aspect);
}

int64_t in_range(int64_t side, int64_t limit) {
    return std::clamp<int64_t>(side, 1, limit);
}

bool exceeds(Fraction length, int64_t limit) {
    return length.numerator > limit * length.denominator;
}

// How often `unit` goes into `length`.
int64_t multiple_of(int64_t unit, Fraction length, bool rounds_up) {
    const int64_t divisor = length.denominator * unit;
    return length.numerator / divisor + (rounds_up && length.numerator % divisor != 0 ? 1 : 0);
}

std::optional<PixelSize> largest_content(Aspect pixels, std::optional<double> max_scale) {
    if (!max_scale) {
        return std::nullopt;
    }
    const auto side = [factor = *max_scale](int64_t length) {
        constexpr double noise = 1e-6;
        return in_range(floor_to_whole(static_cast<double>(length) * factor + noise),
                        max_source / 2);
    };
    return PixelSize{side(pixels.width), side(pixels.height)};
}

void keep_span_inside(int64_t &start, int64_t &length, int64_t low, int64_t high) {
    const int64_t end = std::min(start + length, high);
    start = std::max(low, std::min(start, high - 1));
    length = std::max<int64_t>(1, end - start);
}

} // namespace

Mapping map_source(const Source &source, const PixelRect &target, const Style &style) {
    const PixelSize room{in_range(target.width, max_target), in_range(target.height, max_target)};
    const Aspect pixels{in_range(source.pixels.width, max_source),
                        in_range(source.pixels.height, max_source)};
    const Aspect wanted = style.aspect.value_or(source.aspect);
    const Aspect aspect{in_range(wanted.width, max_source), in_range(wanted.height, max_source)};

    const std::optional<PixelSize> largest = largest_content(pixels, style.max_scale);

    Mapping mapping;
    Extent extent = fitted(aspect, room);
    switch (style.mode) {
    case Mode::stretch:
        extent = {{room.width}, {room.height}};
        break;
    case Mode::one_to_one:
        extent = {{pixels.width}, {pixels.height}};
        break;
    case Mode::fill:
        extent = filled(aspect, room);
        break;
    case Mode::integer:
    case Mode::integer_up: {
        // Under a forced aspect only the height can be a whole multiple; the width follows it.
        const Aspect shape = style.aspect ? aspect : pixels;
        mapping.factor =
            multiple_of(pixels.height, fitted(shape, room).height, style.mode == Mode::integer_up);
        if (largest) {
            mapping.factor = std::min(
                mapping.factor, multiple_of(pixels.height, fitted(shape, *largest).height, false));
        }
        const Extent multiple = with_height(mapping.factor * pixels.height, shape);
        // A huge source under an extreme aspect is fitted, so that its edges stay in range.
        if (multiple.width.numerator / multiple.width.denominator > max_source * max_target) {
            mapping.factor = 0;
        } else if (mapping.factor > 0) {
            extent = multiple;
        }
        break;
    }
    case Mode::off:
    case Mode::fit:
        break;
    }
    if (largest && style.mode == Mode::stretch) {
        extent = {{std::min(room.width, largest->width)}, {std::min(room.height, largest->height)}};
    } else if (largest && style.mode != Mode::one_to_one &&
               (exceeds(extent.width, largest->width) || exceeds(extent.height, largest->height))) {
        extent = fitted(aspect, *largest);
    }

    const Span across = place(extent.width, room.width, style.gravity.x);
    const Span down = place(extent.height, room.height, style.gravity.y);
    mapping.content = {target.x + across.start, target.y + down.start, across.length, down.length};
    mapping.filter = style.filter;
    if (style.filter == Filter::automatic) {
        const bool is_whole = style.mode == Mode::integer || style.mode == Mode::integer_up;
        mapping.filter = is_whole ? Filter::nearest : Filter::linear;
    }
    return mapping;
}

LayoutRect kept_inside(const LayoutRect &part, const LayoutRect &whole) {
    LayoutRect kept = part;
    keep_span_inside(kept.x, kept.width, whole.x, whole.right());
    keep_span_inside(kept.y, kept.height, whole.y, whole.bottom());
    return kept;
}

LayoutRect placed_inside(LayoutSize size, const LayoutRect &whole, Gravity gravity) {
    const Span across = place({std::min(size.width, whole.width)}, whole.width, gravity.x);
    const Span down = place({std::min(size.height, whole.height)}, whole.height, gravity.y);
    return {whole.x + across.start, whole.y + down.start, across.length, down.length};
}

LayoutRect inside_margins(const LayoutRect &box, const Margins &margins) {
    return kept_inside(LayoutRect::from_edges(box.x + margins.left, box.y + margins.top,
                                              box.right() - margins.right,
                                              box.bottom() - margins.bottom),
                       box);
}

} // namespace wlfit
