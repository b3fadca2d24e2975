// Chooses how each node of an output gets its filter, and knows why one could not.
#pragma once

#include "render/shader_pass.hpp"
#include "render/sharpener.hpp"

#include <unordered_set>

namespace wlfit {

// Each frame calls prepare, draw and finish in order.
class Filters {
public:
    explicit Filters(BufferPool &pool) : pool_(pool), sharpener_(pool) {}

    // No render pass may be open. `format` is that of the frame's buffer.
    void prepare(const Frame &frame, const wlr_output &output, uint32_t format);
    void draw(BufferPass &pass, const PaintNode &paint, const Blit &blit, const PixelRegion &clip);
    void finish();
    // For a frame that wlfit has no part in.
    void free_buffers();

    // Why the last frame drew the surface with plain linear filtering, or null.
    const char *fallback_of(const wlr_surface *surface) const;
    // Null under pixman, and if wlfit was built with none for the output's renderer.
    ShaderPass *shader_pass_for(const wlr_output &output);

private:
    const char *prepare_node(const PaintNode &paint, const Blit &blit, const wlr_output &output,
                             uint32_t format);
    void fall_back(const PaintNode &paint, const char *reason);

    BufferPool &pool_;
    Sharpener sharpener_;
    wlr_renderer *renderer_ = nullptr;
    Listener renderer_destroy_;
    std::unique_ptr<ShaderPass> shader_pass_;
    std::unordered_set<const wlr_scene_buffer *> shaded_;
    std::unordered_map<const wlr_surface *, const char *> fallbacks_;
};

} // namespace wlfit
