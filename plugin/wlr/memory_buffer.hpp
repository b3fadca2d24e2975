// A small picture of a client's, scaled on the CPU whatever the renderer.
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

} // namespace wlfit
