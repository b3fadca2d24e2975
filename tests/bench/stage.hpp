// One case's frames, and how wlfit, pixman and libyuv each draw it.
#pragma once

#include "scaler/draw.hpp"

#include <functional>
#include <string>

namespace wlfit::scaler {

struct Case {
    BufferSize from;
    PixelSize to;

    std::string name() const;
};

// XRGB8888.
class Frame {
public:
    Frame(int64_t columns, int64_t rows);

    size_t count() const { return static_cast<size_t>(width) * height; }
    uint32_t *words() { return pixels_.data(); }
    uint8_t *bytes() { return reinterpret_cast<uint8_t *>(words()); }
    // The same bytes, taken as four planes of a byte to a pixel.
    uint8_t *plane(size_t index) { return bytes() + index * count(); }
    Image image(uint32_t format) {
        return {words(), width, height, static_cast<size_t>(stride), format};
    }

    const int width;
    const int height;
    const int stride;

private:
    Scratch<uint32_t> pixels_;
};

struct Stage {
    Stage(const Case &sizes, const Kernels &chosen);

    void fill_with_noise();
    // As a client does before each frame. Else a contender that reads few of the pixels would find
    // them all in the cache, where it left them.
    void redraw_source();

    const Kernels &kernels;
    Frame upright;
    Frame sideways;
    Frame out;
    Frame copied;
};

using Draw = std::function<void()>;

struct Contender {
    std::string name;
    // What a peer sets up here, once for all frames, is not counted.
    std::function<Draw(Stage &)> prepare;
};

// Those of wlfit, pixman and libyuv, and memcpy.
std::vector<Contender> packed_contenders();
// Those of zimg and swscale.
std::vector<Contender> planar_contenders();

} // namespace wlfit::scaler
