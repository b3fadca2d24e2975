#include "output/pass.hpp"

#include "wlr/convert.hpp"
#include "wlr/guard.hpp"
#include "wlr/internals.hpp"

namespace wlfit {
namespace {

class Pass : public wlr_render_pass {
public:
    Pass(const Frame &frame, const Sharpener &sharpener, wlr_renderer *renderer, wlr_buffer *buffer,
         const wlr_buffer_pass_options *pass_options)
        : wlr_render_pass{}, frame_(frame), sharpener_(sharpener),
          canvas_(renderer, buffer, pass_options) {
        static const wlr_render_pass_impl functions{
            .submit =
                [](wlr_render_pass *base) {
                    const std::unique_ptr<Pass> pass{static_cast<Pass *>(base)};
                    return pass->canvas_.submit();
                },
            .add_texture =
                [](wlr_render_pass *base, const wlr_render_texture_options *options) {
                    guarded([&] { static_cast<Pass *>(base)->add_texture(*options); });
                },
            .add_rect =
                [](wlr_render_pass *base, const wlr_render_rect_options *options) {
                    wlr_render_pass_add_rect(static_cast<Pass *>(base)->canvas_.pass(), options);
                },
        };
        wlr_render_pass_init(this, &functions);
    }

    bool has_begun() const { return static_cast<bool>(canvas_); }

private:
    void add_texture(const wlr_render_texture_options &options) {
        const Drawing *drawing = frame_.find(options.alpha);
        if (drawing == nullptr || options.clip == nullptr) {
            wlr_render_pass_add_texture(canvas_.pass(), &options);
            return;
        }
        if (drawing->on_plane) {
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
        } else {
            Stroke stroke = frame_.stroke_of(*drawing, options.texture);
            stroke.rest = options;
            canvas_.draw(sharpener_.sharpened(*drawing->node, stroke), frame_.to_buffer(clip));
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
        wlr_render_pass_add_rect(canvas_.pass(), &options);
    }

    const Frame &frame_;
    const Sharpener &sharpener_;
    Canvas canvas_;
};

} // namespace

wlr_render_pass *begin_pass(const Frame &frame, const Sharpener &sharpener, wlr_renderer *renderer,
                            wlr_buffer *buffer, const wlr_buffer_pass_options *options) {
    auto pass = std::make_unique<Pass>(frame, sharpener, renderer, buffer, options);
    return pass->has_begun() ? pass.release() : nullptr;
}

} // namespace wlfit
