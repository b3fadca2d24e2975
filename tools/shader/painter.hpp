// Takes a picture through the shaders.
//
//   input -> a copy, not premultiplied -> YCbCr planes, if a shader hooks them -> libplacebo ->
//   output
//
// Shaders are written for video and may do anything to alpha, so that goes round them.
#pragma once

#include "shader/options.hpp"
#include "shader/texture.hpp"
#include "shading/messages.hpp"

#include <libplacebo/renderer.h>

#include <functional>

namespace wlfit::shader {

struct Canvas {
    pl_tex texture;
    PixelSize size; // from its corner
    bool is_swapped;
};

class Painter {
public:
    Painter(pl_gpu gpu, Log &log, Hooks &hooks);
    ~Painter();
    Painter(const Painter &) = delete;
    Painter &operator=(const Painter &) = delete;

    // Throws a Failure. The hooks then tell which of them have run.
    void paint(const Canvas &input, const Canvas &output, Filter filter, bool is_opaque);

private:
    bool hooks_any(int stages) const;
    pl_frame read(const Canvas &input, bool is_opaque);
    void render(const pl_frame &image, const Canvas &output, Filter filter);
    [[noreturn]] void explain_failure();
    void add_alpha(const Canvas &output, Filter filter);
    // Draws `from`, which `glsl` may alter as `color`, into the corner of `to`.
    void copy(pl_tex from, PixelSize size, pl_tex to, const char *glsl,
              const std::function<void(pl_shader)> &before = {});

    pl_gpu gpu_;
    Log &log_;
    Hooks &hooks_;
    pl_renderer renderer_;
    pl_dispatch dispatch_;
    Texture picture_{gpu_};
    Texture luma_{gpu_};
    Texture chroma_{gpu_};
    Texture without_alpha_{gpu_};
    std::optional<ShaderProblem> compile_error_; // libplacebo tells of each only once
};

} // namespace wlfit::shader
