#include "support/picture.hpp"

#include <png.h>
#include <unistd.h>

#include <array>

namespace wlfit::test {
namespace {

int channel(uint32_t pixel, int index) {
    return static_cast<int>(pixel >> (8 * index) & 0xff);
}

int distance(uint32_t a, uint32_t b) {
    return std::max({std::abs(channel(a, 0) - channel(b, 0)),
                     std::abs(channel(a, 1) - channel(b, 1)),
                     std::abs(channel(a, 2) - channel(b, 2))});
}

// The two source pixels that one destination pixel takes on an axis, and the second one's share.
struct Taps {
    int64_t first;
    int64_t second;
    double share;
};

Taps taps_for(int64_t pixel, int64_t from, int64_t to, Filter filter) {
    if (filter == Filter::nearest) {
        const int64_t nearest = (2 * pixel + 1) * from / (2 * to);
        return {nearest, nearest, 0};
    }
    const double centre =
        (static_cast<double>(pixel) + 0.5) * static_cast<double>(from) / static_cast<double>(to) -
        0.5;
    const int64_t before = floor_to_whole(centre);
    return {std::max<int64_t>(before, 0), std::min(before + 1, from - 1),
            centre - static_cast<double>(before)};
}

uint32_t sample(const Picture &source, const Taps &x, const Taps &y) {
    if (x.share == 0 && y.share == 0) {
        return source.at(x.first, y.first);
    }
    uint32_t pixel = 0;
    for (int i = 0; i < 4; i++) {
        const auto row = [&](int64_t at) {
            return channel(source.at(x.first, at), i) * (1 - x.share) +
                   channel(source.at(x.second, at), i) * x.share;
        };
        pixel |= static_cast<uint32_t>(
                     std::lround(row(y.first) * (1 - y.share) + row(y.second) * y.share))
                 << (8 * i);
    }
    return pixel;
}

uint32_t over(uint32_t top, uint32_t bottom) {
    if (top >= black) {
        return top;
    }
    uint32_t pixel = 0;
    for (int i = 0; i < 4; i++) {
        const int through = (channel(bottom, i) * (255 - channel(top, 3)) + 127) / 255;
        pixel |= static_cast<uint32_t>(std::min(255, channel(top, i) + through)) << (8 * i);
    }
    return pixel;
}

} // namespace

Picture::Picture(PixelSize size, uint32_t color)
    : size_(size), pixels_(static_cast<size_t>(size.width * size.height), color) {}

Picture Picture::card(PixelSize size, uint32_t seed) {
    constexpr std::array<uint32_t, 4> tints{0xff800000, 0xff008000, 0xff000080, 0xff808000};
    Picture card(size);
    for (int64_t y = 0; y < size.height; y++) {
        for (int64_t x = 0; x < size.width; x++) {
            const auto noise =
                static_cast<uint32_t>(x * 73856093 ^ y * 19349663 ^ seed) * 2654435761U;
            card.at(x, y) = tints[(2 * x >= size.width ? 1 : 0) + (2 * y >= size.height ? 2 : 0)] |
                            (noise >> 8 & 0x7f7f7f);
        }
    }
    return card;
}

Picture Picture::checkerboard(PixelSize size) {
    Picture board(size);
    for (int64_t y = 0; y < size.height; y++) {
        for (int64_t x = y % 2; x < size.width; x += 2) {
            board.at(x, y) = white;
        }
    }
    return board;
}

Picture &Picture::fill(const Box &part, uint32_t color) {
    return draw(Picture({1, 1}, color), part);
}

Picture &Picture::draw(const Picture &source, const Box &to, Filter filter) {
    return draw(source, to, filter, box());
}

Picture &Picture::draw(const Picture &source, const Box &to, Filter filter, const Box &clip) {
    const Box shown = to.cut_to(clip).cut_to(box());
    std::vector<Taps> columns;
    for (int64_t x = shown.x; x < shown.right(); x++) {
        columns.push_back(taps_for(x - to.x, source.size_.width, to.width, filter));
    }
    for (int64_t y = shown.y; y < shown.bottom(); y++) {
        const Taps row = taps_for(y - to.y, source.size_.height, to.height, filter);
        uint32_t *pixel = &at(shown.x, y);
        for (const Taps &column : columns) {
            *pixel = over(sample(source, column, row), *pixel);
            pixel++;
        }
    }
    return *this;
}

Picture Picture::part(const Box &box) const {
    return Picture(box.size(), 0).draw(*this, this->box().moved(-box.origin()));
}

Picture Picture::transformed(int transform) const {
    Picture result = *this;
    for (int64_t y = 0; transform >= 4 && y < size_.height; y++) {
        std::reverse(&result.at(0, y), &result.at(0, y) + size_.width);
    }
    for (int turn = 0; turn < transform % 4; turn++) {
        const Picture before = result;
        result = Picture({before.size_.height, before.size_.width});
        for (int64_t y = 0; y < before.size_.height; y++) {
            for (int64_t x = 0; x < before.size_.width; x++) {
                result.at(y, before.size_.width - 1 - x) = before.at(x, y);
            }
        }
    }
    return result;
}

Picture Picture::load(const std::string &png) {
    png_image image{.version = PNG_IMAGE_VERSION};
    expect(png_image_begin_read_from_file(&image, png.c_str()) != 0, "to read " + png);
    image.format = PNG_FORMAT_BGRA;
    Picture picture({image.width, image.height});
    expect(png_image_finish_read(&image, nullptr, picture.data(), 0, nullptr) != 0,
           "to read " + png);
    return picture;
}

void Picture::save(const std::string &png) const {
    png_image image{.version = PNG_IMAGE_VERSION,
                    .width = static_cast<png_uint_32>(size_.width),
                    .height = static_cast<png_uint_32>(size_.height),
                    .format = PNG_FORMAT_BGRA,
                    .flags = PNG_IMAGE_FLAG_FAST};
    png_image_write_to_file(&image, png.c_str(), 0, data(), 0, nullptr);
}

Picture opaque(Picture picture) {
    std::for_each(picture.data(), picture.data() + picture.size().width * picture.size().height,
                  [](uint32_t &pixel) { pixel |= black; });
    return picture;
}

std::string difference(const Picture &actual, const Picture &expected, int tolerance) {
    if (actual.size() != expected.size()) {
        return text("the picture is ", actual.size(), ", expected ", expected.size());
    }
    int64_t wrong = 0;
    Box extents;
    std::string first;
    for (int64_t y = 0; y < actual.size().height; y++) {
        const uint32_t *is = actual.data() + y * actual.size().width;
        const uint32_t *should = expected.data() + y * actual.size().width;
        if (std::equal(is, is + actual.size().width, should)) {
            continue;
        }
        for (int64_t x = 0; x < actual.size().width; x++) {
            if (is[x] == should[x] || distance(is[x], should[x]) <= tolerance) {
                continue;
            }
            if (wrong++ == 0) {
                first = text(x, ',', y, " is ", std::hex, is[x], ", expected ", should[x]);
                extents = {x, y, 1, 1};
            }
            extents = extents.joined({x, y, 1, 1});
        }
    }
    return wrong == 0 ? "" : text(wrong, " pixels differ within ", extents, "; ", first);
}

void expect_same(const Picture &actual, const Picture &expected, int tolerance, Where where) {
    const std::string found = difference(actual, expected, tolerance);
    if (found.empty()) {
        return;
    }
    const std::string name = text("failed-", getpid(), '-', where.line());
    actual.save(name + "-actual.png");
    expected.save(name + "-expected.png");
    if (actual.size() == expected.size()) {
        Picture marks(actual.size());
        for (int64_t i = 0; i < actual.size().width * actual.size().height; i++) {
            marks.data()[i] =
                distance(actual.data()[i], expected.data()[i]) > tolerance ? white : black;
        }
        marks.save(name + "-difference.png");
    }
    fail_test(found + "; see " + name + "-*.png in the build folder", where);
}

Box extents_on(const Picture &picture, uint32_t background) {
    Box extents;
    for (int64_t y = 0; y < picture.size().height; y++) {
        for (int64_t x = 0; x < picture.size().width; x++) {
            if (distance(picture.at(x, y), background) != 0) {
                extents = extents.empty() ? Box{x, y, 1, 1} : extents.joined({x, y, 1, 1});
            }
        }
    }
    return extents;
}

} // namespace wlfit::test
