#include "scaler/format.hpp"

#include <drm_fourcc.h>

#include <algorithm>

namespace wlfit::scaler {
namespace {

constexpr Order argb{2, 1, 0, 3};
constexpr Order abgr{0, 1, 2, 3};
constexpr Order rgba{3, 2, 1, 0};
constexpr Order bgra{1, 2, 3, 0};

struct NamedFormat {
    uint32_t fourcc;
    Format format;
};

constexpr NamedFormat formats[] = {
    {DRM_FORMAT_XRGB8888, {Packing::rgb8888, argb, false}},
    {DRM_FORMAT_ARGB8888, {Packing::rgb8888, argb, true}},
    {DRM_FORMAT_XBGR8888, {Packing::rgb8888, abgr, false}},
    {DRM_FORMAT_ABGR8888, {Packing::rgb8888, abgr, true}},
    {DRM_FORMAT_RGBX8888, {Packing::rgb8888, rgba, false}},
    {DRM_FORMAT_RGBA8888, {Packing::rgb8888, rgba, true}},
    {DRM_FORMAT_BGRX8888, {Packing::rgb8888, bgra, false}},
    {DRM_FORMAT_BGRA8888, {Packing::rgb8888, bgra, true}},
    {DRM_FORMAT_RGB565, {Packing::rgb565, argb, false}},
    {DRM_FORMAT_BGR565, {Packing::rgb565, abgr, false}},
    {DRM_FORMAT_XRGB2101010, {Packing::rgb2101010, argb, false}},
    {DRM_FORMAT_ARGB2101010, {Packing::rgb2101010, argb, true}},
    {DRM_FORMAT_XBGR2101010, {Packing::rgb2101010, abgr, false}},
    {DRM_FORMAT_ABGR2101010, {Packing::rgb2101010, abgr, true}},
    {DRM_FORMAT_NV12, {Packing::nv12, argb, false}},
    {DRM_FORMAT_YUV420, {Packing::i420, argb, false}},
    {DRM_FORMAT_YUYV, {Packing::yuyv, argb, false}},
};

} // namespace

std::optional<Format> find_format(uint32_t fourcc) {
    const auto *found = std::ranges::find(formats, fourcc, &NamedFormat::fourcc);
    return found == std::end(formats) ? std::nullopt : std::optional{found->format};
}

bool can_copy_bytes(const Format &source, const Format &destination) {
    return source.packing == destination.packing && source.order == destination.order &&
           (source.has_alpha || !destination.has_alpha);
}

} // namespace wlfit::scaler
