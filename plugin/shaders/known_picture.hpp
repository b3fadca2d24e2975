// A few pixels that a shader must draw as the CPU does before it is trusted. A driver's word is not
// enough: Mesa claims full precision even for lima, which has only half floats.
#pragma once

#include "scaler/axes.hpp"

#include <span>

namespace wlfit::shaders {

inline constexpr char drew_wrongly[] = "the GPU drew a known picture wrongly";

class KnownPicture {
public:
    // The part is made from the far end of the source, where a half float cannot count pixels.
    static constexpr BufferSize source_size{2000, 12};
    static constexpr PixelRect part{0, 0, 8, 4};
    using Pixels = std::array<uint32_t, part.width * part.height>;

    // Enlarged by the detail filter, or else shrunk.
    explicit KnownPicture(bool detail);

    std::span<const uint32_t> source() const { return source_; }
    scaler::Axes axes() const;
    bool is_drawn_in(const Pixels &pixels) const;

private:
    std::vector<uint32_t> source_;
    PixelRect to_;
    Pixels expected_{};
};

} // namespace wlfit::shaders
