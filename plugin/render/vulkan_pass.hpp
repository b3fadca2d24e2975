// wlroots lets nobody into its Vulkan render pass, so the shader runs before it:
//
//   1. wlroots copies the client's picture. That waits for its fences and converts its format.
//   2. The shader scales the copy into a texture of wlroots'.
//   3. The frame's pass draws that texture pixel for pixel.
//
// The first two redo only what the client has damaged.
#pragma once

#include "render/shader_pass.hpp"

namespace wlfit {

// Null for any other renderer than Vulkan.
std::unique_ptr<ShaderPass> create_vulkan_pass(wlr_renderer *renderer, wlr_allocator *allocator);

} // namespace wlfit
