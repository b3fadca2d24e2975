#include "output/canvas.hpp"

#include "geometry/slices.hpp"
#include "wlr/buffer.hpp"
#include "wlr/convert.hpp"

namespace wlfit {

bool is_whole_multiple(const Stroke &stroke) {
    const auto source = turned(stroke.from.size(), stroke.transform);
    const auto size = fractional(stroke.to.size());
    return std::fmod(size.width, source.width) == 0 && std::fmod(size.height, source.height) == 0;
}

Canvas::Canvas(wlr_renderer *renderer, wlr_buffer *buffer, const wlr_buffer_pass_options *options) {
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

bool Canvas::submit() {
    return pass_ != nullptr && wlr_render_pass_submit(std::exchange(pass_, nullptr));
}

void Canvas::draw(const Stroke &stroke, const PixelRegion &clip) {
    if (!clip.empty() && !draw_on_cpu(stroke, clip)) {
        draw_with_renderer(stroke, clip);
    }
}

bool Canvas::draw_on_cpu(const Stroke &stroke, const PixelRegion &clip) {
    if (!image_) {
        return false;
    }
    const PixelAccess source(stroke.pixels, WLR_BUFFER_DATA_PTR_ACCESS_READ);
    const std::vector<PixelRect> boxes =
        PixelRegion(clip).cut_to(PixelRect{0, 0, image_->width, image_->height}).boxes();
    return source && scaler::stretch({
                         .source = source.image(),
                         .from = stroke.from,
                         .transform = stroke.transform,
                         .destination = *image_,
                         .to = stroke.to,
                         .clip = boxes,
                         .filter = stroke.filter,
                         .blend = !stroke.opaque || stroke.opacity < 1,
                         .opacity = stroke.opacity,
                     });
}

void Canvas::draw_with_renderer(const Stroke &stroke, const PixelRegion &clip) {
    const bool linear = stroke.filter == Filter::linear ||
                        (stroke.filter == Filter::sharp && !is_whole_multiple(stroke));
    wlr_render_texture_options options = stroke.rest;
    options.texture = stroke.texture;
    options.alpha = &stroke.opacity;
    options.clip = clip.get();
    options.transform = static_cast<wl_output_transform>(inverse(stroke.transform));
    options.filter_mode = linear ? WLR_SCALE_FILTER_BILINEAR : WLR_SCALE_FILTER_NEAREST;
    options.blend_mode = stroke.opaque && stroke.opacity == 1 ? WLR_RENDER_BLEND_MODE_NONE
                                                              : WLR_RENDER_BLEND_MODE_PREMULTIPLIED;
    const BufferSize texture{stroke.texture->width, stroke.texture->height};
    for (const Slice &each :
         slice(stroke.from, texture, stroke.transform, stroke.to, stroke.visible, linear)) {
        options.src_box = box_of(each.from);
        options.dst_box = box_of(each.to);
        wlr_render_pass_add_texture(pass_, &options);
    }
}

} // namespace wlfit
