#include "wlr/buffer.hpp"

#include "wlr/internals.hpp"

#include <drm_fourcc.h>

namespace wlfit {
namespace {

struct SolidBuffer {
    wlr_buffer base;
    alignas(uint32_t) uint8_t pixel[4];
};

const wlr_buffer_impl solid_impl{
    .destroy =
        [](wlr_buffer *buffer) {
            finish_buffer(*buffer);
            delete reinterpret_cast<SolidBuffer *>(buffer);
        },
    .begin_data_ptr_access =
        [](wlr_buffer *buffer, uint32_t flags, void **data, uint32_t *format, size_t *stride) {
            *data = reinterpret_cast<SolidBuffer *>(buffer)->pixel;
            *format = DRM_FORMAT_XRGB8888;
            *stride = sizeof(SolidBuffer::pixel);
            return (flags & WLR_BUFFER_DATA_PTR_ACCESS_WRITE) == 0;
        },
    .end_data_ptr_access = [](wlr_buffer *) {},
};

} // namespace

OwnedBuffer allocate(wlr_allocator *allocator, PixelSize size, uint32_t fourcc,
                     std::vector<uint64_t> modifiers) {
    if (allocator == nullptr || modifiers.empty()) {
        return nullptr;
    }
    const wlr_drm_format format{fourcc, modifiers.size(), modifiers.size(), modifiers.data()};
    return OwnedBuffer{wlr_allocator_create_buffer(allocator, clamp_to_int32(size.width),
                                                   clamp_to_int32(size.height), &format)};
}

LockedBuffer solid_buffer(Color color) {
    auto *solid = new SolidBuffer{{}, {color.blue, color.green, color.red, 0xff}};
    wlr_buffer_init(&solid->base, &solid_impl, 1, 1);
    LockedBuffer locked{wlr_buffer_lock(&solid->base)};
    wlr_buffer_drop(&solid->base);
    return locked;
}

PixelAccess::PixelAccess(wlr_buffer *buffer, uint32_t flags) {
    if (buffer != nullptr && !buffer->accessing_data_ptr &&
        wlr_buffer_begin_data_ptr_access(buffer, flags, &image_.data, &image_.format,
                                         &image_.stride)) {
        buffer_ = buffer;
        image_.width = buffer->width;
        image_.height = buffer->height;
    }
}

PixelAccess::~PixelAccess() {
    if (buffer_ != nullptr) {
        wlr_buffer_end_data_ptr_access(buffer_);
    }
}

} // namespace wlfit
