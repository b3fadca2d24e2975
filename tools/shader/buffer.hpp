// One of the compositor's buffers, as a texture.
#pragma once

#include "shader/gpu.hpp"
#include "shader/texture.hpp"

#include <memory>

namespace wlfit::shader {

// Each function throws a Failure.
class Buffer {
public:
    // With a file for each plane.
    static std::unique_ptr<Buffer> import(const Gpu &gpu, const shading::SharedBuffer &shared,
                                          std::span<const OwnedFile> files);
    virtual ~Buffer() = default;

    // Whether the texture has blue where red should be, and the reverse.
    virtual bool is_swapped() const = 0;
    // Each waits for the compositor's GPU. The picture is in the texture's corner.
    virtual pl_tex read(PixelSize size) = 0;
    virtual pl_tex begin_writing(PixelSize size) = 0;
    // Returns when the buffer has all that was drawn.
    virtual void end_writing() = 0;
};

// Reads a client's buffer, which is another each time and is not safe to map.
class ClientsMemory {
public:
    explicit ClientsMemory(pl_gpu gpu) : gpu_(gpu), texture_(gpu) {}

    // With red and blue swapped.
    pl_tex read(const shading::SharedBuffer &shared, int file);

private:
    pl_gpu gpu_;
    Texture texture_;
    std::vector<uint8_t> pixels_;
};

// A sync_file, or a dmabuf for its readers (POLLOUT) or its writers (POLLIN).
void wait_for_fence(int file, short events);

} // namespace wlfit::shader
