// A render pass on one buffer, which draws pictures exactly on any renderer.
#pragma once

#include "scaler/stretch.hpp"
#include "wlr/region.hpp"

namespace wlfit {

// Rectangles in pixels are as the buffer lies.
struct Blit {
    wlr_texture *texture;
    wlr_buffer *pixels; // behind the texture, or null; read under the pixman renderer only
    BufferArea from;
    Transform transform; // turns `from` the way `to` lies
    PixelRect to;
    PixelRect visible; // the part of `to` that any clip may include
    Filter filter = Filter::nearest;
    float sharpness = default_sharpness;
    bool opaque = true; // copied, if the opacity is 1, and not blended
    float opacity = 1;
    bool is_sampled = false;           // too large to read whole; the filter is then nearest
    wlr_render_texture_options rest{}; // for what else a renderer takes, such as a fence
};

class BufferPass {
public:
    // False afterwards if the renderer cannot draw on the buffer. The options may be null.
    BufferPass(wlr_renderer *renderer, wlr_buffer *buffer, const wlr_buffer_pass_options *options);
    ~BufferPass() { submit(); }
    BufferPass(const BufferPass &) = delete;
    BufferPass &operator=(const BufferPass &) = delete;

    explicit operator bool() const { return pass_ != nullptr; }
    wlr_render_pass *get() const { return pass_; }

    // A GPU has only nearest and bilinear here. Filters does the rest.
    void draw(const Blit &blit, const PixelRegion &clip);
    // The renderer still uploads the texture, waits for its fence, and keeps it until the GPU is
    // done.
    void draw_nothing_of(wlr_render_texture_options options);
    bool submit();

private:
    bool draw_on_cpu(const Blit &blit, const PixelRegion &clip);
    void draw_with_renderer(const Blit &blit, const PixelRegion &clip);

    wlr_render_pass *pass_ = nullptr;
    std::optional<scaler::Image> image_; // under the pixman renderer
};

// The part of the texture that the visible pixels are made from.
BufferArea visible_source_of(const Blit &blit);
// Whether each source pixel becomes a whole number of pixels.
bool is_whole_multiple(const Blit &blit);

} // namespace wlfit
