// The sharp filter on a GPU, with no shader: a nearest pass enlarges the source by the next whole
// number at or above the ratio. Linear sampling of that blends at most one pixel at each seam.
#pragma once

#include "planes/backoff.hpp"
#include "render/shader_pass.hpp"
#include "render/surface_copy.hpp"

namespace wlfit {

class Sharpener {
public:
    explicit Sharpener(BufferPool &pool) : pool_(pool) {}

    // Does the first pass if a sharp blit needs one. No other render pass may be open. Null, or why
    // the blit will be linear.
    const char *prepare(const PaintNode &paint, const Blit &blit, const wlr_output &output,
                        int64_t longest_side);
    // The second pass, or the same blit if the node had no first.
    Blit sharpened(const wlr_scene_buffer &node, Blit blit) const;
    // After the frame's pass, so that the next frame can draw into the same buffers. Frees those
    // that this frame had no use for.
    void finish();

private:
    struct DestroyTexture {
        void operator()(wlr_texture *texture) const { wlr_texture_destroy(texture); }
    };
    struct Enlarged {
        Enlarged(BufferPool &pool, wlr_surface *shown) : surface(shown), copy(pool, shown) {}

        const wlr_surface *surface;
        SurfaceCopy copy;
        BufferArea from;
        std::unique_ptr<wlr_texture, DestroyTexture> texture;
        planes::Backoff backoff;
        bool is_used = false;
    };

    BufferPool &pool_;
    std::unordered_map<const wlr_scene_buffer *, std::unique_ptr<Enlarged>> enlarged_;
};

} // namespace wlfit
