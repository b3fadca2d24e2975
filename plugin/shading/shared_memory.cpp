#include "shading/shared_memory.hpp"

#include "rules/owned_file.hpp"
#include "wlr/internals.hpp"

#include <drm_fourcc.h>
#include <fcntl.h>
#include <sys/mman.h>

namespace wlfit::shading {
namespace {

struct SharedMemory : wlr_buffer {
    OwnedFile file;
    void *pixels;
    size_t bytes;
};

const wlr_buffer_impl shared_memory_impl{
    .destroy =
        [](wlr_buffer *buffer) {
            finish_buffer(*buffer);
            const std::unique_ptr<SharedMemory> memory(static_cast<SharedMemory *>(buffer));
            munmap(memory->pixels, memory->bytes);
        },
    .get_shm =
        [](wlr_buffer *buffer, wlr_shm_attributes *attributes) {
            *attributes = {static_cast<SharedMemory *>(buffer)->file.get(), DRM_FORMAT_ARGB8888,
                           buffer->width, buffer->height, buffer->width * 4};
            return true;
        },
    .begin_data_ptr_access =
        [](wlr_buffer *buffer, uint32_t, void **data, uint32_t *format, size_t *stride) {
            *data = static_cast<SharedMemory *>(buffer)->pixels;
            *format = DRM_FORMAT_ARGB8888;
            *stride = static_cast<size_t>(buffer->width) * 4;
            return true;
        },
    .end_data_ptr_access = [](wlr_buffer *) {},
};

} // namespace

OwnedBuffer create_shared_memory(PixelSize size) {
    const auto bytes = static_cast<size_t>(size.width * size.height * 4);
    OwnedFile file(memfd_create("wlfit-shader", MFD_CLOEXEC | MFD_ALLOW_SEALING));
    // Were it cut short, reading it would raise SIGBUS.
    if (!file || ftruncate(file.get(), static_cast<off_t>(bytes)) != 0 ||
        fcntl(file.get(), F_ADD_SEALS, F_SEAL_SHRINK) != 0) {
        return nullptr;
    }
    void *pixels = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED, file.get(), 0);
    if (pixels == MAP_FAILED) {
        return nullptr;
    }
    auto *memory = new SharedMemory{{}, std::move(file), pixels, bytes};
    wlr_buffer_init(memory, &shared_memory_impl, clamp_to_int32(size.width),
                    clamp_to_int32(size.height));
    return OwnedBuffer{memory};
}

} // namespace wlfit::shading
