#include "wlr/memory_buffer.hpp"

#include "wlr/internals.hpp"

#include <drm_fourcc.h>

namespace wlfit {
namespace {

struct MemoryBuffer : wlr_buffer {
    std::vector<uint32_t> pixels;
};

const wlr_buffer_impl memory_impl{
    .destroy =
        [](wlr_buffer *buffer) {
            finish_buffer(*buffer);
            delete static_cast<MemoryBuffer *>(buffer);
        },
    .begin_data_ptr_access =
        [](wlr_buffer *buffer, uint32_t, void **data, uint32_t *format, size_t *stride) {
            *data = static_cast<MemoryBuffer *>(buffer)->pixels.data();
            *format = DRM_FORMAT_ARGB8888;
            *stride = sizeof(uint32_t) * static_cast<size_t>(buffer->width);
            return true;
        },
    .end_data_ptr_access = [](wlr_buffer *) {},
};

OwnedBuffer memory_buffer(PixelSize size) {
    auto *buffer =
        new MemoryBuffer{{}, std::vector<uint32_t>(static_cast<size_t>(size.width * size.height))};
    wlr_buffer_init(buffer, &memory_impl, clamp_to_int32(size.width), clamp_to_int32(size.height));
    return OwnedBuffer{buffer};
}

OwnedBuffer read_back(wlr_texture &texture) {
    OwnedBuffer buffer = memory_buffer({texture.width, texture.height});
    const wlr_texture_read_pixels_options options{
        .data = static_cast<MemoryBuffer &>(*buffer).pixels.data(),
        .format = DRM_FORMAT_ARGB8888,
        .stride = texture.width * uint32_t{sizeof(uint32_t)},
        .src_box = {},
    };
    return wlr_texture_read_pixels(&texture, &options) ? std::move(buffer) : nullptr;
}

} // namespace

OwnedBuffer scaled_copy(wlr_client_buffer &client, PixelSize size, const CopyOptions &options) {
    // Only pixman keeps the client's memory, and it would read that with no guard.
    const bool is_in_memory = wlr_texture_is_pixman(client.texture);
    const OwnedBuffer read = is_in_memory ? nullptr : read_back(*client.texture);
    const PixelAccess source(is_in_memory ? client.source : read.get(),
                             WLR_BUFFER_DATA_PTR_ACCESS_READ);
    OwnedBuffer copy = memory_buffer(size);
    const PixelRect whole = PixelRect::at({}, size);
    {
        const PixelAccess destination(copy.get(), WLR_BUFFER_DATA_PTR_ACCESS_WRITE);
        if (source && !options.from.empty() &&
            scaler::stretch({.source = source.image(),
                             .from = options.from,
                             .transform = options.transform,
                             .destination = destination.image(),
                             .to = whole,
                             .clip = {&whole, 1},
                             .filter = options.filter})) {
            return copy;
        }
    }
    return nullptr;
}

OwnedBuffer copy_of_pixels(const void *pixels, PixelSize size) {
    OwnedBuffer copy = memory_buffer(size);
    std::vector<uint32_t> &to = static_cast<MemoryBuffer &>(*copy).pixels;
    memcpy(to.data(), pixels, to.size() * sizeof(uint32_t));
    return copy;
}

} // namespace wlfit
