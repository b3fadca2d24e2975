// What a GPU renderer cannot draw by itself: the detail filter, and shrinking by more than two.
#pragma once

#include "render/frame.hpp"
#include "scaler/axes.hpp"

#include <memory>
#include <string>

namespace wlfit {

inline constexpr char no_buffer_for_copy[] = "there is no buffer to copy the picture into";

// As it describes itself.
struct Gpu {
    std::string name;
    std::string version;
    int64_t longest_side = 0; // of a buffer that it can draw and sample
};

// It must go before its renderer does. Each frame calls prepare, draw and finish in order.
class ShaderPass {
public:
    virtual ~ShaderPass() = default;

    const Gpu &gpu() const { return gpu_; }
    // Why it will draw nothing any more, or null.
    virtual const char *failure() const = 0;

    // While no render pass is open. Null, or why the node cannot be drawn.
    virtual const char *prepare(wlr_scene_buffer &node, const Blit &blit) = 0;
    // For a node that was prepared. The same result.
    virtual const char *draw(BufferPass &pass, wlr_scene_buffer &node, const Blit &blit,
                             const PixelRegion &clip) = 0;
    // Frees what this frame had no use for.
    virtual void finish() = 0;

protected:
    Gpu gpu_;
};

inline BufferRect readable_of(const Blit &blit) {
    return rounded_out(blit.from).cut_to({0, 0, blit.texture->width, blit.texture->height});
}

inline scaler::Axes axes_of(const Blit &blit) {
    return scaler::split_into_axes(blit.from, readable_of(blit), blit.transform, blit.to,
                                   blit.filter, blit.sharpness);
}

} // namespace wlfit
