// Runs the shader inside wlroots' own render pass, from the client's texture to the output's
// buffer.
#pragma once

#include "render/shader_pass.hpp"

namespace wlfit {

// Null for any other renderer than GLES2.
std::unique_ptr<ShaderPass> create_gles2_pass(wlr_renderer *renderer);

} // namespace wlfit
