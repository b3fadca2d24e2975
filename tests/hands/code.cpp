#include "hands/code.hpp"

namespace wlfit::test {
namespace {

uint32_t wave(int64_t position) {
    return static_cast<uint32_t>((position & 256) != 0 ? 255 - (position & 255) : position & 255);
}

// Negative for a blend of two surfaces.
int code_of(uint32_t pixel) {
    const int level = static_cast<int>(pixel >> 16 & 0xff);
    if (level < (first_code - 1) * 16) {
        return level < 16 ? 0 : -1;
    }
    return level % 16 == 0 ? level / 16 : -1;
}

} // namespace

Picture coded(int code, PixelSize size) {
    Picture picture(size);
    for (int64_t y = 0; y < size.height; y++) {
        for (int64_t x = 0; x < size.width; x++) {
            picture.at(x, y) = black | static_cast<uint32_t>(code) << 20 | wave(x) << 8 | wave(y);
        }
    }
    return picture;
}

Reading::Reading(const Picture &screen, PixelPoint at) : code_(code_of(screen.at(at.x, at.y))) {
    const Box around = Box::at(at, {1, 1}).grown(2).cut_to(screen.box());
    for (int64_t y = around.y; y < around.bottom(); y++) {
        for (int64_t x = around.x; x < around.right(); x++) {
            const uint32_t pixel = screen.at(x, y);
            code_ = code_ == code_of(pixel) && code_ >= 0 ? code_ : std::nullopt;
            const int64_t channels[] = {pixel >> 8 & 0xff, pixel & 0xff};
            for (const size_t each : {0, 1}) {
                least_[each] = std::min(least_[each], channels[each]);
                most_[each] = std::max(most_[each], channels[each]);
            }
        }
    }
}

bool Reading::shows(SurfacePosition point) const {
    const auto is_near = [this](size_t channel, double position) {
        // In a shrunk picture, one pixel stands for several.
        const int64_t slack = 1 + (most_[channel] - least_[channel]) / 2;
        const int64_t value = wave(floor_to_whole(position));
        return value >= least_[channel] - slack && value <= most_[channel] + slack;
    };
    return point.x >= 0 && point.y >= 0 && is_near(0, point.x) && is_near(1, point.y);
}

Box extents_of(const Picture &screen, int code) {
    std::optional<Box> extents;
    for (int64_t y = 1; y + 1 < screen.size().height; y++) {
        for (int64_t x = 1; x + 1 < screen.size().width; x++) {
            // A blend along another surface's edge may have the same red.
            if (code_of(screen.at(x, y)) == code && code_of(screen.at(x - 1, y - 1)) == code &&
                code_of(screen.at(x + 1, y + 1)) == code &&
                code_of(screen.at(x - 1, y + 1)) == code) {
                const Box pixels = Box{x, y, 1, 1}.grown(1);
                extents = extents.value_or(pixels).joined(pixels);
            }
        }
    }
    return extents.value_or(Box{});
}

bool is_whole(const Picture &screen, int code, SurfaceSize size) {
    const Box box = extents_of(screen, code);
    if (box.empty()) {
        return false;
    }
    const int64_t slack = 3 +
                          3 * std::max(size.width, size.height) / std::max(box.width, box.height) +
                          std::min(size.width, size.height) / std::min(box.width, box.height);
    const auto shows = [&](SurfacePoint corner) {
        const auto is_at = [&](int64_t x, int64_t y) {
            const uint32_t pixel = screen.at(x, y);
            return code_of(pixel) == code &&
                   std::abs(int64_t{pixel >> 8 & 0xff} - wave(corner.x)) <= slack &&
                   std::abs(int64_t{pixel & 0xff} - wave(corner.y)) <= slack;
        };
        return is_at(box.x, box.y) || is_at(box.right() - 1, box.y) ||
               is_at(box.x, box.bottom() - 1) || is_at(box.right() - 1, box.bottom() - 1);
    };
    return shows({0, 0}) && shows({size.width - 1, 0}) && shows({0, size.height - 1}) &&
           shows({size.width - 1, size.height - 1});
}

} // namespace wlfit::test
