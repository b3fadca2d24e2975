// Pictures, and a plain reference for how one is drawn into another.
#pragma once

#include "geometry/style.hpp"
#include "support/check.hpp"

#include <vector>

namespace wlfit::test {

using Box = PixelRect;

inline constexpr uint32_t black = 0xff000000;
inline constexpr uint32_t white = 0xffffffff;
inline constexpr uint32_t red = 0xffff0000;
inline constexpr uint32_t green = 0xff00ff00;
inline constexpr uint32_t blue = 0xff0000ff;

// Premultiplied ARGB.
class Picture {
public:
    Picture() = default;
    explicit Picture(PixelSize size, uint32_t color = black);

    // Each pixel unlike its neighbours, so that being off by one shows, over four tinted quarters,
    // so that a person can tell which way up it is.
    static Picture card(PixelSize size, uint32_t seed = 0);
    static Picture checkerboard(PixelSize size);
    static Picture load(const std::string &png);

    PixelSize size() const { return size_; }
    Box box() const { return Box::at({}, size_); }
    uint32_t *data() { return pixels_.data(); }
    const uint32_t *data() const { return pixels_.data(); }
    uint32_t &at(int64_t x, int64_t y) { return pixels_[static_cast<size_t>(y * size_.width + x)]; }
    uint32_t at(int64_t x, int64_t y) const {
        return pixels_[static_cast<size_t>(y * size_.width + x)];
    }

    Picture &fill(const Box &part, uint32_t color);
    // Stretches all of `source` onto `to` and blends it over this picture, within `clip`.
    Picture &draw(const Picture &source, const Box &to, Filter filter = Filter::nearest);
    Picture &draw(const Picture &source, const Box &to, Filter filter, const Box &clip);
    Picture part(const Box &box) const;

    // What wl_output.transform describes: a flip about the vertical axis for the values from 4 on,
    // then a quarter turn counter-clockwise for each of the rest. Gives the buffer for a picture.
    Picture transformed(int transform) const;

    void save(const std::string &png) const;

private:
    PixelSize size_;
    std::vector<uint32_t> pixels_;
};

Picture opaque(Picture picture);

// Empty if no channel of any pixel differs by more than `tolerance`. Alpha does not count.
std::string difference(const Picture &actual, const Picture &expected, int tolerance = 0);

// On a failure, saves both pictures and their difference in the working folder.
void expect_same(const Picture &actual, const Picture &expected, int tolerance = 0,
                 Where where = Where::current());

// The smallest box around all pixels that are not `background`.
Box extents_on(const Picture &picture, uint32_t background);

} // namespace wlfit::test
