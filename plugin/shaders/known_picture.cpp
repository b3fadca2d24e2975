#include "shaders/known_picture.hpp"

#include "scaler/stretch.hpp"

#include <drm_fourcc.h>

namespace wlfit::shaders {
namespace {

constexpr BufferRect all{0, 0, KnownPicture::source_size.width, KnownPicture::source_size.height};

scaler::Image image_of(uint32_t *pixels, int64_t width, int64_t height) {
    return {pixels, clamp_to_int32(width), clamp_to_int32(height), static_cast<size_t>(4 * width),
            DRM_FORMAT_ABGR8888};
}

} // namespace

KnownPicture::KnownPicture(bool detail)
    : source_(all.width * all.height),
      to_(detail ? PixelRect{-4990, -6, 5000, 30} : PixelRect{-490, 0, 500, 4}) {
    uint32_t noise = 1;
    std::ranges::generate(source_, [&] { return noise = noise * 1664525 + 1013904223; });
    scaler::stretch({.source = image_of(source_.data(), all.width, all.height),
                     .from = fractional(all),
                     .destination = image_of(expected_.data(), part.width, part.height),
                     .to = to_,
                     .clip = {&part, 1},
                     .filter = Filter::detail});
}

scaler::Axes KnownPicture::axes() const {
    return scaler::split_into_axes(fractional(all), all, Transform::normal, to_, Filter::detail,
                                   default_sharpness);
}

bool KnownPicture::is_drawn_in(const Pixels &pixels) const {
    // The weights for shrinking are rounded differently.
    constexpr int tolerance = 2;
    return std::ranges::equal(std::as_bytes(std::span(pixels)), std::as_bytes(std::span(expected_)),
                              [](std::byte drawn, std::byte due) {
                                  return std::abs(std::to_integer<int>(drawn) -
                                                  std::to_integer<int>(due)) <= tolerance;
                              });
}

} // namespace wlfit::shaders
