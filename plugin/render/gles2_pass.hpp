// Runs the shader inside wlroots' own render pass, from the client's texture to the output's
// buffer.
#pragma once

#include "render/shader_pass.hpp"

namespace wlfit {

// Null for any other renderer than GLES2.
std::unique_ptr<ShaderPass> create_gles2_pass(wlr_renderer *renderer);

// A sync_file for all that the renderer has been given so far. -1 for another renderer, and if the
// driver makes none.
int export_gles2_fence(wlr_renderer *renderer);

} // namespace wlfit
