// A buffer that pixman can draw and another process can map.
#pragma once

#include "wlr/buffer.hpp"

namespace wlfit::shading {

// ARGB8888. Null if there is no memory.
OwnedBuffer create_shared_memory(PixelSize size);

} // namespace wlfit::shading
