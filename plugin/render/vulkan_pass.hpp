// wlroots lets nobody into its Vulkan render pass, so the shader runs before it:
//
//   1. The shader scales the client's texture into a dmabuf, where the client has damaged it.
//   2. The frame's pass draws that dmabuf pixel for pixel.
//
// A pass of wlroots' that draws nothing comes before the shader, to upload the texture and wait for
// its fences, and another after the frame, to keep the texture until the GPU is done. For YUV and
// the rarer formats, wlroots makes a copy for the shader to read instead.
#pragma once

#include "render/buffer_pool.hpp"
#include "render/shader_pass.hpp"

namespace wlfit {

// Null for any other renderer than Vulkan.
std::unique_ptr<ShaderPass> create_vulkan_pass(wlr_renderer *renderer, wlr_allocator *allocator,
                                               BufferPool &pool);

} // namespace wlfit
