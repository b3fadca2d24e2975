#include "programs/likeness.hpp"

#include <span>
#include <unordered_map>

namespace wlfit::test {
namespace {

std::span<const uint32_t> pixels_of(const Picture &picture) {
    return {picture.data(), static_cast<size_t>(picture.size().width * picture.size().height)};
}

// Lets through the fading of a window that gains or loses the focus.
bool is_near(uint32_t one, uint32_t other) {
    return std::ranges::all_of(std::array{0, 8, 16}, [&](int shift) {
        return std::abs(static_cast<int>(one >> shift & 0xff) -
                        static_cast<int>(other >> shift & 0xff)) <= 24;
    });
}

// Each pixel of the result is the mean of a block.
Picture blocks_of(const Picture &picture, PixelSize size) {
    const PixelSize from = picture.size();
    std::vector<std::array<uint32_t, 4>> sums(static_cast<size_t>(size.width * size.height));
    for (int64_t y = 0; y < from.height; y++) {
        for (int64_t x = 0; x < from.width; x++) {
            const int64_t block =
                y * size.height / from.height * size.width + x * size.width / from.width;
            auto &[r, g, b, count] = sums[static_cast<size_t>(block)];
            r += picture.at(x, y) >> 16 & 0xff;
            g += picture.at(x, y) >> 8 & 0xff;
            b += picture.at(x, y) & 0xff;
            count++;
        }
    }
    Picture means(size);
    std::ranges::transform(sums, means.data(), [](const auto &sum) {
        return black | sum[0] / sum[3] << 16 | sum[1] / sum[3] << 8 | sum[2] / sum[3];
    });
    return means;
}

} // namespace

Picture source_of(const Picture &screen, const Box &content, PixelSize source) {
    Picture picture(source);
    for (int64_t y = 0; y < source.height; y++) {
        for (int64_t x = 0; x < source.width; x++) {
            const PixelPoint at{content.x + (2 * x + 1) * content.width / (2 * source.width),
                                content.y + (2 * y + 1) * content.height / (2 * source.height)};
            if (screen.box().contains(at)) {
                picture.at(x, y) = screen.at(at.x, at.y);
            }
        }
    }
    return picture;
}

int64_t detail_in(const Picture &picture) {
    std::unordered_map<uint32_t, int64_t> counts;
    std::pair<int64_t, uint32_t> commonest;
    for (const uint32_t pixel : pixels_of(picture)) {
        commonest = std::max(commonest, {++counts[pixel], pixel});
    }
    return std::ranges::count_if(pixels_of(picture),
                                 [&](uint32_t pixel) { return !is_near(pixel, commonest.second); });
}

double unlikeness(const Picture &actual, const Picture &own) {
    if (actual.size() != own.size()) {
        return HUGE_VAL;
    }
    int64_t unlike = 0;
    const uint32_t *other = actual.data();
    for (const uint32_t pixel : pixels_of(own)) {
        unlike += is_near(pixel, *other++) ? 0 : 1;
    }
    return static_cast<double>(unlike) / static_cast<double>(std::max<int64_t>(detail_in(own), 1));
}

double unlikeness(const Picture &screen, const Box &content, const Picture &own) {
    if (content.width >= own.size().width) {
        return unlikeness(source_of(screen, content, own.size()), own);
    }
    const PixelSize size{content.width / 8, content.height / 8};
    return unlikeness(blocks_of(source_of(screen, content, content.size()), size),
                      blocks_of(own, size));
}

} // namespace wlfit::test
