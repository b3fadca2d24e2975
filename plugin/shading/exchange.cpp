#include "shading/exchange.hpp"

#include "render/gles2_pass.hpp"
#include "shading/compose.hpp"
#include "shading/shared_memory.hpp"
#include "wlr/scan_out.hpp"

#include <drm_fourcc.h>

namespace wlfit::shading {
namespace {

bool suits(const wlr_buffer *buffer, PixelSize size) {
    const auto is_near = [](int64_t has, int64_t needs) {
        return has >= needs && has <= 2 * needs + 64;
    };
    return buffer != nullptr && is_near(buffer->width, size.width) &&
           is_near(buffer->height, size.height);
}

// Otherwise the fence is in the dmabuf, where wlroots' Vulkan renderer always puts it.
OwnedFile fence_of([[maybe_unused]] wlr_renderer *renderer) {
#if WLFIT_HAS_GLES2_FILTER
    return OwnedFile(export_gles2_fence(renderer));
#else
    return {};
#endif
}

} // namespace

Exchange::Exchange(wl_event_loop *loop, const wlr_output &output,
                   std::span<const uint64_t> modifiers)
    : renderer_(output.renderer), pool_(loop),
      kind_{output.allocator, DRM_FORMAT_ARGB8888,
            modifiers_to_draw_and_sample(*renderer_, DRM_FORMAT_ARGB8888), true} {
    std::erase_if(kind_.modifiers,
                  [&](uint64_t modifier) { return std::ranges::count(modifiers, modifier) == 0; });
}

SharedBuffer Exchange::share(Slot &slot, PixelSize size, std::vector<int> &files) {
    if (!suits(slot.buffer(), size)) {
        slot = {.serial = ++last_serial_};
        if (wlr_renderer_is_pixman(renderer_)) {
            slot.memory = create_shared_memory(size);
        } else {
            slot.dmabuf = pool_.take(kind_, size);
        }
    }
    wlr_buffer *buffer = slot.buffer();
    wlr_shm_attributes memory{};
    wlr_dmabuf_attributes dmabuf{};
    if (slot.memory && wlr_buffer_get_shm(buffer, &memory)) {
        files.push_back(memory.fd);
        return {slot.serial, buffer->width, buffer->height, 1, {}, {uint32_t(memory.stride)}};
    }
    if (!slot.dmabuf || !wlr_buffer_get_dmabuf(buffer, &dmabuf)) {
        throw std::runtime_error("there is no buffer that the renderer and the shader can share");
    }
    SharedBuffer shared{slot.serial, buffer->width, buffer->height, uint32_t(dmabuf.n_planes)};
    shared.modifier = dmabuf.modifier;
    shared.is_dmabuf = true;
    std::ranges::copy(dmabuf.offset, shared.offset);
    std::ranges::copy(dmabuf.stride, shared.stride);
    files.insert(files.end(), dmabuf.fd, dmabuf.fd + dmabuf.n_planes);
    return shared;
}

void Exchange::send(const Process &process, Job job, const ShaderInput &input,
                    const ScaledSurfaces &scaled) {
    std::vector<int> files;
    job.input = share(input_, input.size, files);
    job.output = share(drawn_, input.output, files);
    job.input_size = input.size;
    job.output_size = input.output;
    job.filter = input.filter;
    job.is_opaque = input.is_opaque;
    if (!compose(renderer_, input_.buffer(), input, scaled)) {
        throw std::runtime_error("the renderer cannot copy the picture for the shader");
    }
    // This also follows the last frame that read the output.
    const OwnedFile fence = fence_of(renderer_);
    if (fence) {
        files.push_back(fence.get());
    }
    if (!process.send(job, files)) {
        throw std::runtime_error("wlfit-shader does not take the picture");
    }
    next_ = {.buffer = drawn_.buffer(), .size = input.output, .is_opaque = input.is_opaque};
}

ShadedImage Exchange::receive() {
    next_.texture = wlr_texture_from_buffer(renderer_, next_.buffer);
    if (next_.texture == nullptr) {
        throw std::runtime_error("the renderer cannot read what the shader has drawn");
    }
    texture_.reset(next_.texture);
    std::swap(drawn_, shown_);
    return next_;
}

} // namespace wlfit::shading
