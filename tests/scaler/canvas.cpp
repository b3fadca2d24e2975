#include "scaler/canvas.hpp"

#include <drm_fourcc.h>

#include <cstring>

namespace wlfit::test {

Layout::Layout(uint32_t code, const std::string &channels, const std::vector<int> &widths)
    : fourcc(code), name(channels) {
    int low_bit = 0;
    for (size_t index = channels.size(); index-- > 0;) {
        if (const size_t channel = std::string("RGBA").find(channels[index]); channel < 4) {
            shift[channel] = low_bit;
            bits[channel] = widths[index];
        }
        low_bit += widths[index];
    }
    bytes = static_cast<size_t>(low_bit / 8);
    for (const int width : widths) {
        name += std::to_string(width);
    }
}

const std::vector<Layout> &layouts() {
    static const std::vector<int> shallow{8, 8, 8, 8};
    static const std::vector<int> deep{2, 10, 10, 10};
    static const std::vector<Layout> all{
        {DRM_FORMAT_XRGB8888, "XRGB", shallow}, {DRM_FORMAT_ARGB8888, "ARGB", shallow},
        {DRM_FORMAT_XBGR8888, "XBGR", shallow}, {DRM_FORMAT_ABGR8888, "ABGR", shallow},
        {DRM_FORMAT_RGBX8888, "RGBX", shallow}, {DRM_FORMAT_RGBA8888, "RGBA", shallow},
        {DRM_FORMAT_BGRX8888, "BGRX", shallow}, {DRM_FORMAT_BGRA8888, "BGRA", shallow},
        {DRM_FORMAT_RGB565, "RGB", {5, 6, 5}},  {DRM_FORMAT_BGR565, "BGR", {5, 6, 5}},
        {DRM_FORMAT_XRGB2101010, "XRGB", deep}, {DRM_FORMAT_ARGB2101010, "ARGB", deep},
        {DRM_FORMAT_XBGR2101010, "XBGR", deep}, {DRM_FORMAT_ABGR2101010, "ABGR", deep},
    };
    return all;
}

const Layout &layout_of(uint32_t fourcc) {
    return *std::ranges::find(layouts(), fourcc, &Layout::fourcc);
}

Canvas::Canvas(const Layout &format, const BufferRect &backed, Guard guard, size_t padding,
               uint32_t seed)
    : layout(format), rect(backed), memory(static_cast<size_t>(backed.width) * format.bytes,
                                           static_cast<size_t>(backed.height), guard, padding) {
    memory.fill_with_noise(seed);
}

scaler::Image Canvas::image(int32_t margin) const {
    const size_t skipped =
        static_cast<size_t>(rect.y) * memory.stride() + static_cast<size_t>(rect.x) * layout.bytes;
    return {memory.row(0) - skipped, static_cast<int32_t>(rect.right()) + margin,
            static_cast<int32_t>(rect.bottom()) + margin, memory.stride(), layout.fourcc};
}

uint8_t *Canvas::pixel(int64_t x, int64_t y) const {
    return memory.row(static_cast<size_t>(y - rect.y)) +
           static_cast<size_t>(x - rect.x) * layout.bytes;
}

Rgba Canvas::get(int64_t x, int64_t y) const {
    uint32_t word = 0;
    std::memcpy(&word, pixel(x, y), layout.bytes);
    Rgba colour{};
    for (size_t channel = 0; channel < 4; ++channel) {
        const uint32_t max = layout.max(channel);
        colour[channel] = max == 0 ? 1 : 1.0 * (word >> layout.shift[channel] & max) / max;
    }
    return colour;
}

void Canvas::set(int64_t x, int64_t y, const Rgba &colour) const {
    uint32_t word = 0;
    for (size_t channel = 0; channel < 4; ++channel) {
        word |= static_cast<uint32_t>(std::lround(colour[channel] * layout.max(channel)))
                << layout.shift[channel];
    }
    std::memcpy(pixel(x, y), &word, layout.bytes);
}

} // namespace wlfit::test
