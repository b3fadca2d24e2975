// Draws a window's surfaces into the one picture that its shaders see.
#pragma once

#include "geometry/shader_input.hpp"
#include "scene/scaled_surfaces.hpp"

namespace wlfit::shading {

// Null, or why no shader can have this input.
const char *why_not_composed(const ShaderInput &input, const ScaledSurfaces &scaled,
                             int64_t longest_side);

// The client's buffer, if the input is just some whole pixels of that. Else null.
wlr_buffer *only_buffer_of(const ShaderInput &input, const ScaledSurfaces &scaled);

// Into the buffer's corner. No render pass may be open, and the renderer may be reset meanwhile.
bool compose(wlr_renderer *renderer, wlr_buffer *buffer, const ShaderInput &input,
             const ScaledSurfaces &scaled);

} // namespace wlfit::shading
