#include "output/pass.hpp"

#include "geometry/slices.hpp"
#include "wlr/buffer.hpp"
#include "wlr/convert.hpp"
#include "wlr/guard.hpp"
#include "wlr/internals.hpp"

namespace wlfit {
namespace {

bool is_whole_multiple(const BufferArea &from, Transform transform, const PixelRect &to) {
    const auto source = turned(from.size(), transform);
    const auto size = fractional(to.size());
    return std::fmod(size.width, source.width) == 0 && std::fmod(size.height, source.height) == 0;
}

class Pass : public wlr_render_pass {
public:
    Pass(const Frame &frame, wlr_render_pass *real, std::optional<scaler::Image> canvas)
        : wlr_render_pass{}, frame_(frame), real_(real), canvas_(canvas) {
        static const wlr_render_pass_impl functions{
            .submit =
                [](wlr_render_pass *base) {
                    const std::unique_ptr<Pass> pass{static_cast<Pass *>(base)};
                    return wlr_render_pass_submit(pass->real_);
                },
            .add_texture =
                [](wlr_render_pass *base, const wlr_render_texture_options *options) {
                    guarded([&] { static_cast<Pass *>(base)->add_texture(*options); });
                },
            .add_rect =
                [](wlr_render_pass *base, const wlr_render_rect_options *options) {
                    wlr_render_pass_add_rect(static_cast<Pass *>(base)->real_, options);
                },
        };
        wlr_render_pass_init(this, &functions);
    }

private:
    void add_texture(const wlr_render_texture_options &options) {
        const Drawing *drawing = frame_.find(options.alpha);
        if (drawing == nullptr || options.clip == nullptr) {
            wlr_render_pass_add_texture(real_, &options);
            return;
        }
        const DrawHint &hint = drawing->hint;
        const float opacity = *options.alpha;
        const PixelRegion repaint =
            frame_.with_fringe(frame_.to_upright(PixelRegion(*options.clip)));
        if (is_opaque_by_format(*drawing->node) && hint.visible != drawing->box) {
            // The scene has drawn nothing under this node, and the picture stops short of its edge.
            fill(PixelRegion(repaint).cut_to(drawing->box).subtract(PixelRegion(hint.visible)), {},
                 opacity);
        }

        const PixelRegion clip = PixelRegion(repaint).cut_to(hint.visible);
        if (hint.solid) {
            fill(clip, *hint.solid, opacity);
        } else if (!clip.empty() && !draw_on_cpu(*drawing, options, frame_.to_buffer(clip))) {
            draw_with_renderer(hint, options, frame_.to_buffer(clip));
        }
    }

    void fill(const PixelRegion &upright, Color color, float opacity) {
        if (upright.empty()) {
            return;
        }
        const auto channel = [&](uint8_t value) {
            return static_cast<float>(value) / 255 * opacity;
        };
        const PixelRegion clip = frame_.to_buffer(upright);
        const wlr_render_rect_options options{
            .box = box_of(clip.extents()),
            .color = {channel(color.red), channel(color.green), channel(color.blue), opacity},
            .clip = clip.get(),
        };
        wlr_render_pass_add_rect(real_, &options);
    }

    bool draw_on_cpu(const Drawing &drawing, const wlr_render_texture_options &options,
                     const PixelRegion &clip) {
        const wlr_client_buffer *buffer = wlr_client_buffer_get(drawing.node->buffer);
        if (!canvas_ || buffer == nullptr) {
            return false;
        }
        const PixelAccess source(buffer->source, WLR_BUFFER_DATA_PTR_ACCESS_READ);
        const std::vector<PixelRect> boxes =
            PixelRegion(clip).cut_to(PixelRect{0, 0, canvas_->width, canvas_->height}).boxes();
        return source && scaler::stretch({
                             .source = source.image(),
                             .from = drawing.hint.from,
                             .transform = inverse(transform_of(options.transform)),
                             .destination = *canvas_,
                             .to = frame_.to_buffer(drawing.hint.to),
                             .clip = boxes,
                             .filter = drawing.hint.filter,
                             .blend = !drawing.hint.opaque || *options.alpha < 1,
                             .opacity = *options.alpha,
                         });
    }

    void draw_with_renderer(const DrawHint &hint, wlr_render_texture_options options,
                            const PixelRegion &clip) {
        const Transform transform = inverse(transform_of(options.transform));
        const PixelRect to = frame_.to_buffer(hint.to);
        const bool linear =
            hint.filter == Filter::linear ||
            (hint.filter == Filter::sharp && !is_whole_multiple(hint.from, transform, to));
        options.clip = clip.get();
        options.filter_mode = linear ? WLR_SCALE_FILTER_BILINEAR : WLR_SCALE_FILTER_NEAREST;
        options.blend_mode = hint.opaque && *options.alpha == 1
                                 ? WLR_RENDER_BLEND_MODE_NONE
                                 : WLR_RENDER_BLEND_MODE_PREMULTIPLIED;
        const BufferSize texture{options.texture->width, options.texture->height};
        const PixelRect visible = frame_.to_buffer(frame_.on_output(hint.visible));
        for (const Slice &each : slice(hint.from, texture, transform, to, visible, linear)) {
            options.src_box = box_of(each.from);
            options.dst_box = box_of(each.to);
            wlr_render_pass_add_texture(real_, &options);
        }
    }

    const Frame &frame_;
    wlr_render_pass *real_;
    std::optional<scaler::Image> canvas_; // under the pixman renderer
};

} // namespace

wlr_render_pass *begin_pass(const Frame &frame, wlr_renderer *renderer, wlr_buffer *buffer,
                            const wlr_buffer_pass_options *options) {
    std::optional<scaler::Image> canvas;
    if (wlr_renderer_is_pixman(renderer)) {
        // The pass holds the only access that a buffer allows, so ask for the format before.
        if (const PixelAccess access{buffer, WLR_BUFFER_DATA_PTR_ACCESS_WRITE}) {
            canvas = access.image();
        }
    }
    wlr_render_pass *real = wlr_renderer_begin_buffer_pass(renderer, buffer, options);
    if (real == nullptr) {
        return nullptr;
    }
    if (canvas) {
        canvas->data =
            pixman_image_get_data(wlr_pixman_renderer_get_buffer_image(renderer, buffer));
    }
    auto *pass = new (std::nothrow) Pass(frame, real, canvas);
    return pass != nullptr ? pass : real;
}

} // namespace wlfit
