// A texture of libplacebo's that goes with its owner.
#pragma once

#include "shader/failure.hpp"

#include <libplacebo/gpu.h>

namespace wlfit::shader {

class Texture {
public:
    explicit Texture(pl_gpu gpu, pl_tex texture = nullptr) : gpu_(gpu), texture_(texture) {}
    ~Texture() { pl_tex_destroy(gpu_, &texture_); }
    Texture(const Texture &) = delete;
    Texture &operator=(const Texture &) = delete;

    pl_tex get() const { return texture_; }

    // With any contents, to sample and draw. Throws a Failure.
    pl_tex make(PixelSize size, pl_fmt format, bool for_transfers = false) {
        pl_tex_params params{};
        params.w = clamp_to_int32(size.width);
        params.h = clamp_to_int32(size.height);
        params.format = format;
        params.sampleable = params.renderable = true;
        params.host_writable = params.host_readable = for_transfers;
        if (format == nullptr || !pl_tex_recreate(gpu_, &texture_, &params)) {
            throw Failure("the GPU has no texture for the picture");
        }
        return texture_;
    }

private:
    pl_gpu gpu_;
    pl_tex texture_;
};

} // namespace wlfit::shader
