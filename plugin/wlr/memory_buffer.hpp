// Small pictures in our own memory, whatever the renderer.
#pragma once

#include "wlr/buffer.hpp"

namespace wlfit {

struct CopyOptions {
    BufferArea from;
    Transform transform;
    Filter filter;
};

// Null if the pixels cannot be read.
OwnedBuffer scaled_copy(wlr_client_buffer &client, PixelSize size, const CopyOptions &options);

// From packed ARGB8888.
OwnedBuffer copy_of_pixels(const void *pixels, PixelSize size);

} // namespace wlfit
