#include "render/scene_pass.hpp"

#include "wlr/convert.hpp"
#include "wlr/guard.hpp"
#include "wlr/internals.hpp"
#include "wlr/scan_out.hpp"

namespace wlfit {
namespace {

class ScenePass : public wlr_render_pass {
public:
    ScenePass(const Frame &frame, Filters &filters, wlr_renderer *renderer, wlr_buffer *buffer,
              const wlr_buffer_pass_options *pass_options)
        : wlr_render_pass{}, frame_(frame), filters_(filters), renderer_(renderer),
          pass_(renderer, buffer, pass_options) {
        static const wlr_render_pass_impl functions{
            .submit =
                [](wlr_render_pass *base) {
                    const std::unique_ptr<ScenePass> pass{static_cast<ScenePass *>(base)};
                    return pass->pass_.submit();
                },
            .add_texture =
                [](wlr_render_pass *base, const wlr_render_texture_options *options) {
                    guarded([&] { static_cast<ScenePass *>(base)->add_texture(*options); });
                },
            .add_rect =
                [](wlr_render_pass *base, const wlr_render_rect_options *options) {
                    wlr_render_pass_add_rect(static_cast<ScenePass *>(base)->pass_.get(), options);
                },
        };
        wlr_render_pass_init(this, &functions);
    }

    bool has_begun() const { return static_cast<bool>(pass_); }

private:
    void add_texture(const wlr_render_texture_options &options) {
        const PaintNode *paint = frame_.find(options.alpha);
        if (paint == nullptr || options.clip == nullptr) {
            wlr_render_pass_add_texture(pass_.get(), &options);
            return;
        }
        if (paint->on_plane) {
            return;
        }
        const DrawHint &hint = paint->hint;
        const float opacity = *options.alpha;
        const PixelRegion repaint =
            frame_.with_fringe(frame_.to_upright(PixelRegion(*options.clip)));
        if (is_opaque_by_format(*paint->node) && hint.visible != paint->box) {
            // The scene has drawn nothing under this node, and the picture stops short of its edge.
            fill(PixelRegion(repaint).cut_to(paint->box).subtract(PixelRegion(hint.visible)), {},
                 opacity);
        }

        PixelRegion clip = PixelRegion(repaint).cut_to(hint.visible);
        if (paint->image != nullptr && paint->image->texture->renderer == renderer_) {
            draw_image(*paint, PixelRegion(clip).cut_to(paint->image_box), options);
            clip.subtract(PixelRegion(paint->image_box));
        }
        if (hint.solid) {
            fill(clip, *hint.solid, opacity);
            image_drawn_.subtract(clip);
        } else if (!clip.empty()) {
            Blit blit = frame_.blit_of(*paint, options.texture);
            blit.rest = options;
            filters_.draw(pass_, *paint, blit, frame_.to_buffer(clip));
        }
    }

    // Each surface of a window draws its share of the one image, but none draws another's again.
    void draw_image(const PaintNode &paint, PixelRegion clip,
                    const wlr_render_texture_options &options) {
        if (std::exchange(image_, paint.image) != paint.image) {
            image_drawn_ = {};
        }
        clip.subtract(image_drawn_);
        image_drawn_.add(clip);
        Blit blit = frame_.blit_of_image(paint);
        blit.rest = options_for_copy(options);
        pass_.draw(blit, frame_.to_buffer(clip));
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
        wlr_render_pass_add_rect(pass_.get(), &options);
    }

    const Frame &frame_;
    Filters &filters_;
    wlr_renderer *renderer_;
    BufferPass pass_;
    const ShadedImage *image_ = nullptr; // the last that was drawn
    PixelRegion image_drawn_;
};

} // namespace

wlr_render_pass *begin_pass(const Frame &frame, Filters &filters, wlr_renderer *renderer,
                            wlr_buffer *buffer, const wlr_buffer_pass_options *options) {
    auto pass = std::make_unique<ScenePass>(frame, filters, renderer, buffer, options);
    return pass->has_begun() ? pass.release() : nullptr;
}

} // namespace wlfit
