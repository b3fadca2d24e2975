// Points, sizes and rectangles, each tied to one coordinate space:
//
//   Buffer   pixels of a client's buffer
//   Surface  a client's surface-local units
//   Layout   the compositor's logical units
//   Pixel    pixels of one output, upright, from its top left corner
//
// Values of two spaces do not mix without a named conversion. Whole numbers are 64 bits wide, so
// that no sum or product of two values from a client overflows.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace wlfit {

template <class Space, class T> struct Point {
    T x{};
    T y{};

    bool operator==(const Point &) const = default;
    Point operator+(Point other) const { return {x + other.x, y + other.y}; }
    Point operator-(Point other) const { return {x - other.x, y - other.y}; }
    Point operator-() const { return {-x, -y}; }
};

template <class Space, class T> struct Size {
    T width{};
    T height{};

    bool operator==(const Size &) const = default;
    bool empty() const { return width <= 0 || height <= 0; }
};

template <class Space, class T> struct Rect {
    T x{};
    T y{};
    T width{};
    T height{};

    static Rect from_edges(T left, T top, T right, T bottom) {
        return {left, top, right - left, bottom - top};
    }
    static Rect at(Point<Space, T> origin, Size<Space, T> size) {
        return {origin.x, origin.y, size.width, size.height};
    }

    bool operator==(const Rect &) const = default;
    T right() const { return x + width; }
    T bottom() const { return y + height; }
    Point<Space, T> origin() const { return {x, y}; }
    Size<Space, T> size() const { return {width, height}; }
    bool empty() const { return width <= 0 || height <= 0; }

    template <class U> bool contains(Point<Space, U> point) const {
        return point.x >= x && point.x < right() && point.y >= y && point.y < bottom();
    }
    bool contains(const Rect &other) const {
        return other.x >= x && other.y >= y && other.right() <= right() &&
               other.bottom() <= bottom();
    }

    Rect moved(Point<Space, T> by) const { return {x + by.x, y + by.y, width, height}; }
    Rect grown(T by) const { return {x - by, y - by, width + 2 * by, height + 2 * by}; }

    // All zero if the two do not overlap.
    Rect cut_to(const Rect &other) const {
        const Rect common =
            from_edges(std::max(x, other.x), std::max(y, other.y), std::min(right(), other.right()),
                       std::min(bottom(), other.bottom()));
        return common.empty() ? Rect{} : common;
    }

    Rect joined(const Rect &other) const {
        return from_edges(std::min(x, other.x), std::min(y, other.y),
                          std::max(right(), other.right()), std::max(bottom(), other.bottom()));
    }
};

struct BufferSpace;
struct SurfaceSpace;
struct LayoutSpace;
struct PixelSpace;

// A Rect or Point is whole; an Area or Position may have fractions.
using BufferSize = Size<BufferSpace, int64_t>;
using BufferRect = Rect<BufferSpace, int64_t>;
using BufferArea = Rect<BufferSpace, double>;
using SurfacePoint = Point<SurfaceSpace, int64_t>;
using SurfacePosition = Point<SurfaceSpace, double>;
using SurfaceSize = Size<SurfaceSpace, int64_t>;
using SurfaceRect = Rect<SurfaceSpace, int64_t>;
using SurfaceArea = Rect<SurfaceSpace, double>;
using LayoutPoint = Point<LayoutSpace, int64_t>;
using LayoutPosition = Point<LayoutSpace, double>;
using LayoutSize = Size<LayoutSpace, int64_t>;
using LayoutRect = Rect<LayoutSpace, int64_t>;
using PixelPoint = Point<PixelSpace, int64_t>;
using PixelPosition = Point<PixelSpace, double>;
using PixelSize = Size<PixelSpace, int64_t>;
using PixelRect = Rect<PixelSpace, int64_t>;

// The largest logical width or height of a target.
inline constexpr int64_t max_target_side = 32767;

// Rounds down, and saturates where doubles stop counting in ones. NaN gives 0.
inline int64_t floor_to_whole(double value) {
    constexpr double limit = 0x1p52;
    return std::isnan(value) ? 0
                             : static_cast<int64_t>(std::floor(std::clamp(value, -limit, limit)));
}

inline int64_t ceil_to_whole(double value) {
    return -floor_to_whole(-value);
}

inline int32_t clamp_to_int32(int64_t value) {
    return static_cast<int32_t>(std::clamp<int64_t>(value, INT32_MIN, INT32_MAX));
}

template <class Space> Point<Space, double> fractional(Point<Space, int64_t> point) {
    return {static_cast<double>(point.x), static_cast<double>(point.y)};
}

template <class Space> Size<Space, double> fractional(Size<Space, int64_t> size) {
    return {static_cast<double>(size.width), static_cast<double>(size.height)};
}

template <class Space> Rect<Space, double> fractional(const Rect<Space, int64_t> &rect) {
    return Rect<Space, double>::at(fractional(rect.origin()), fractional(rect.size()));
}

// The smallest whole rectangle around an area. Floating-point noise does not add a pixel.
template <class Space> Rect<Space, int64_t> rounded_out(const Rect<Space, double> &area) {
    constexpr double noise = 1e-6;
    const int64_t left = floor_to_whole(area.x + noise);
    const int64_t top = floor_to_whole(area.y + noise);
    return Rect<Space, int64_t>::from_edges(
        left, top, std::max(left + 1, ceil_to_whole(area.right() - noise)),
        std::max(top + 1, ceil_to_whole(area.bottom() - noise)));
}

// For where two spaces have the same unit, as surface and layout do when nothing is scaled.
template <class To, class From, class T> Point<To, T> same_in(Point<From, T> point) {
    return {point.x, point.y};
}

template <class To, class From, class T> Size<To, T> same_in(Size<From, T> size) {
    return {size.width, size.height};
}

template <class To, class From, class T> Rect<To, T> same_in(const Rect<From, T> &rect) {
    return {rect.x, rect.y, rect.width, rect.height};
}

// Where `part` of `from` lands when `from` is stretched onto `to`.
template <class To, class From>
Rect<To, double> stretched(const Rect<From, double> &part, const Rect<From, double> &from,
                           const Rect<To, double> &to) {
    return {to.x + (part.x - from.x) * to.width / from.width,
            to.y + (part.y - from.y) * to.height / from.height, part.width * to.width / from.width,
            part.height * to.height / from.height};
}

} // namespace wlfit
