#include "shading/exchange.hpp"

#include "render/gles2_pass.hpp"
#include "shading/compose.hpp"
#include "shading/shared_memory.hpp"
#include "wlr/scan_out.hpp"

#include <drm_fourcc.h>
#include <fcntl.h>

namespace wlfit::shading {
namespace {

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
    if (slot.buffer() == nullptr || !suits(*slot.buffer(), size)) {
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
    shared.kind = SharedBuffer::Kind::dmabuf;
    std::ranges::copy(dmabuf.offset, shared.offset);
    std::ranges::copy(dmabuf.stride, shared.stride);
    files.insert(files.end(), dmabuf.fd, dmabuf.fd + dmabuf.n_planes);
    return shared;
}

// Under pixman the copy is a good part of the compositor's work. The client's buffer is not locked,
// as a slow shader would then leave the client none to draw in.
std::optional<SharedBuffer> Exchange::borrow(const ShaderInput &input, const ScaledSurfaces &scaled,
                                             std::vector<int> &files) {
    wlr_buffer *buffer =
        wlr_renderer_is_pixman(renderer_) ? only_buffer_of(input, scaled) : nullptr;
    wlr_shm_attributes memory{};
    // Only a file in memory has seals, and so can be read with no waiting.
    if (has_lost_a_buffer_ || buffer == nullptr || buffer->n_locks == 0 ||
        !wlr_buffer_get_shm(buffer, &memory) ||
        (memory.format != DRM_FORMAT_XRGB8888 && memory.format != DRM_FORMAT_ARGB8888) ||
        fcntl(memory.fd, F_GET_SEALS) < 0) {
        return std::nullopt;
    }
    release_.connect(buffer->events.release, [this] {
        has_lost_a_buffer_ = may_be_torn_ = true;
        release_.disconnect();
    });
    files.push_back(memory.fd);
    const BufferRect from = rounded_out(input.parts[0].from);
    return SharedBuffer{
        .serial = ++last_serial_,
        .width = clamp_to_int32(from.width),
        .height = clamp_to_int32(from.height),
        .offset = {static_cast<uint32_t>(memory.offset + from.y * memory.stride + from.x * 4)},
        .stride = {static_cast<uint32_t>(memory.stride)},
        .kind = SharedBuffer::Kind::clients,
    };
}

void Exchange::send(const Process &process, Job job, const ShaderInput &input,
                    const ScaledSurfaces &scaled, bool may_compile) {
    std::vector<int> files;
    release_.disconnect();
    may_be_torn_ = false;
    const std::optional<SharedBuffer> borrowed =
        may_compile ? std::nullopt : borrow(input, scaled, files);
    job.input = borrowed ? *borrowed : share(input_, input.size, files);
    job.output = share(drawn_, input.output, files);
    job.input_size = input.size;
    job.output_size = input.output;
    job.filter = input.filter;
    job.is_opaque = input.is_opaque;
    if (!borrowed && !compose(renderer_, input_.buffer(), input, scaled)) {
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

std::optional<ShadedImage> Exchange::receive() {
    release_.disconnect();
    if (may_be_torn_) {
        return std::nullopt;
    }
    next_.texture = wlr_texture_from_buffer(renderer_, next_.buffer);
    if (next_.texture == nullptr) {
        throw std::runtime_error("the renderer cannot read what the shader has drawn");
    }
    texture_.reset(next_.texture);
    std::swap(drawn_, shown_);
    return next_;
}

} // namespace wlfit::shading
