#include "render/buffer_pass.hpp"

#include "geometry/slices.hpp"
#include "render/sampling.hpp"
#include "wlr/buffer.hpp"
#include "wlr/convert.hpp"

namespace wlfit {

BufferArea visible_source_of(const Blit &blit) {
    const auto texture = fractional(BufferSize{blit.texture->width, blit.texture->height});
    return turned_back(stretched(fractional(blit.visible), fractional(blit.to),
                                 turned(blit.from, blit.transform, texture)),
                       blit.transform, texture);
}

bool is_whole_multiple(const Blit &blit) {
    const auto source = turned(blit.from.size(), blit.transform);
    const auto size = fractional(blit.to.size());
    return std::fmod(size.width, source.width) == 0 && std::fmod(size.height, source.height) == 0;
}

BufferPass::BufferPass(wlr_renderer *renderer, wlr_buffer *buffer,
                       const wlr_buffer_pass_options *options) {
    if (wlr_renderer_is_pixman(renderer)) {
        // The pass holds the only access that a buffer allows, so ask for the format before.
        if (const PixelAccess access{buffer, WLR_BUFFER_DATA_PTR_ACCESS_WRITE}) {
            image_ = access.image();
        }
    }
    pass_ = wlr_renderer_begin_buffer_pass(renderer, buffer, options);
    if (pass_ != nullptr && image_) {
        image_->data =
            pixman_image_get_data(wlr_pixman_renderer_get_buffer_image(renderer, buffer));
    }
}

bool BufferPass::submit() {
    return pass_ != nullptr && wlr_render_pass_submit(std::exchange(pass_, nullptr));
}

void BufferPass::draw(const Blit &blit, const PixelRegion &clip) {
    if (!clip.empty() && !draw_on_cpu(blit, clip)) {
        draw_with_renderer(blit, clip);
    }
}

void BufferPass::draw_nothing_of(wlr_render_texture_options options) {
    const PixelRegion nothing;
    options.src_box = {};
    options.clip = nothing.get();
    wlr_render_pass_add_texture(pass_, &options);
}

bool BufferPass::draw_on_cpu(const Blit &blit, const PixelRegion &clip) {
    if (!image_) {
        return false;
    }
    const PixelAccess source(blit.pixels, WLR_BUFFER_DATA_PTR_ACCESS_READ);
    const std::vector<PixelRect> boxes =
        PixelRegion(clip).cut_to(PixelRect{0, 0, image_->width, image_->height}).boxes();
    // A frame's buffer has left the cache by the time that it is drawn again.
    constexpr int64_t pixels_to_stream = 1 << 19;
    const auto stretch = blit.is_sampled ? stretch_by_sampling : scaler::stretch;
    return source && stretch({
                         .source = source.image(),
                         .from = blit.from,
                         .transform = blit.transform,
                         .destination = *image_,
                         .to = blit.to,
                         .clip = boxes,
                         .filter = blit.filter,
                         .sharpness = blit.sharpness,
                         .blend = !blit.opaque || blit.opacity < 1,
                         .opacity = blit.opacity,
                         .pixels_to_stream = pixels_to_stream,
                     });
}

void BufferPass::draw_with_renderer(const Blit &blit, const PixelRegion &clip) {
    const bool linear = blit.filter == Filter::sharp
                            ? !is_whole_multiple(blit)
                            : blit.filter == Filter::linear || blit.filter == Filter::detail;
    wlr_render_texture_options options = blit.rest;
    options.texture = blit.texture;
    options.alpha = &blit.opacity;
    options.clip = clip.get();
    options.transform = static_cast<wl_output_transform>(inverse(blit.transform));
    options.filter_mode = linear ? WLR_SCALE_FILTER_BILINEAR : WLR_SCALE_FILTER_NEAREST;
    options.blend_mode = blit.opaque && blit.opacity == 1 ? WLR_RENDER_BLEND_MODE_NONE
                                                          : WLR_RENDER_BLEND_MODE_PREMULTIPLIED;
    const BufferSize texture{blit.texture->width, blit.texture->height};
    for (const Slice &each :
         slice(blit.from, texture, blit.transform, blit.to, blit.visible, linear)) {
        options.src_box = box_of(each.from);
        options.dst_box = box_of(each.to);
        wlr_render_pass_add_texture(pass_, &options);
    }
}

} // namespace wlfit
