// A source image of any format, read as 32-bit words.
#pragma once

#include "scaler/axis.hpp"
#include "scaler/kernels.hpp"

namespace wlfit::scaler {

struct Plane {
    const uint8_t *data = nullptr;
    size_t stride = 0;

    const uint8_t *row(int64_t y) const { return data + static_cast<size_t>(y) * stride; }
};

struct Picture {
    Format format;
    std::array<Plane, 3> planes{};
    YuvFormula yuv{};

    // Whether its pixels are words already, and can be used where they lie.
    bool has_words() const { return format.packing == Packing::rgb8888 || format.is_deep(); }
    // Of an RGB picture.
    const uint8_t *pixel(int64_t x, int64_t y) const {
        return planes[0].row(y) + static_cast<size_t>(x) * format.pixel_bytes();
    }
    void read_words(const Kernels &kernels, Span columns, int64_t y, uint8_t *out) const;
};

} // namespace wlfit::scaler
