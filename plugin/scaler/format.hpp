// How each pixel format lies in memory.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace wlfit::scaler {

// `narrowed` is 2101010 that is to be read in 8 bits.
enum class Packing { rgb8888, rgb565, rgb2101010, narrowed, nv12, i420, yuyv };

// The scaler works on 32-bit words of four fields. RGB565 and YUV become 8888 words when read.
inline constexpr size_t word_bytes = 4;

// The fields, counted from a word's low end, that hold red, green, blue and alpha (or padding).
using Order = std::array<uint8_t, 4>;
inline constexpr size_t alpha_channel = 3;

struct Format {
    Packing packing = Packing::rgb8888;
    Order order{};
    bool has_alpha = false;

    bool is_yuv() const { return packing >= Packing::nv12; }
    bool is_deep() const { return packing == Packing::rgb2101010; }
    // Of an RGB format.
    size_t pixel_bytes() const { return packing == Packing::rgb565 ? 2 : word_bytes; }
};

std::optional<Format> find_format(uint32_t fourcc);

// Whether a pixel of `source`, copied byte for byte, is the same pixel in `destination`.
bool can_copy_bytes(const Format &source, const Format &destination);

} // namespace wlfit::scaler
