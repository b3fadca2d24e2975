// What the scaler is asked to draw.
#pragma once

#include "geometry/space.hpp"
#include "geometry/style.hpp"
#include "geometry/transform.hpp"

#include <cstddef>
#include <span>

namespace wlfit::scaler {

struct Image {
    void *data = nullptr; // at any alignment
    int32_t width = 0;
    int32_t height = 0;
    size_t stride = 0;   // in bytes
    uint32_t format = 0; // a DRM fourcc
};

struct Job {
    Image source;
    // Pixels outside rounded_out(from) are never read; its edge pixels repeat outward.
    BufferArea from;
    Transform transform = Transform::normal; // turns `from` the way `to` lies

    Image destination;
    // May reach far outside the destination. A pixel's value never depends on the clip.
    PixelRect to;
    std::span<const PixelRect> clip; // disjoint; only these pixels are written

    Filter filter = Filter::linear;
    float sharpness = default_sharpness;
    bool blend = false; // premultiplied source-over, else copy
    float opacity = 1;
    // A clip of this many pixels has the job written past the cache, where that can be done.
    // By default that is an area which its next reader must fetch from memory anyway.
    int64_t pixels_to_stream = 1 << 22;
};

} // namespace wlfit::scaler
