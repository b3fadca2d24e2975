// What the CPU scaler makes of a picture, for comparing with what a screen or a shader shows.
#pragma once

#include "scaler/stretch.hpp"
#include "support/picture.hpp"

#include <libdrm/drm_fourcc.h>

namespace wlfit::test {

// Draws the job from one picture into the other. An empty `from`, `to` or clip is the whole.
inline Picture scaled_onto(Picture destination, Picture source, scaler::Job job) {
    const auto image_of = [](Picture &picture) {
        const auto [width, height] = picture.size();
        return scaler::Image{picture.data(), clamp_to_int32(width), clamp_to_int32(height),
                             static_cast<size_t>(width) * 4, DRM_FORMAT_ARGB8888};
    };
    const Box whole = destination.box();
    job.source = image_of(source);
    job.destination = image_of(destination);
    job.from = job.from.empty() ? fractional(same_in<BufferSpace>(source.box())) : job.from;
    job.to = job.to.empty() ? whole : job.to;
    job.clip = job.clip.empty() ? std::span(&whole, 1) : job.clip;
    expect(scaler::stretch(job), "the format to be supported");
    return destination;
}

inline Picture scaled(const Picture &source, PixelSize size, Filter filter,
                      float sharpness = default_sharpness) {
    return scaled_onto(Picture(size), source, {.filter = filter, .sharpness = sharpness});
}

} // namespace wlfit::test
