#include "render/stand_in_renderer.hpp"

#include "render/scene_pass.hpp"
#include "wlr/guard.hpp"
#include "wlr/internals.hpp"

namespace wlfit {

const wlr_renderer_impl StandInRenderer::functions{
    .get_texture_formats =
        [](wlr_renderer *self, uint32_t buffer_caps) {
            return wlr_renderer_get_texture_formats(static_cast<StandInRenderer *>(self)->real_,
                                                    buffer_caps);
        },
    .get_render_formats =
        [](wlr_renderer *self) {
            wlr_renderer *real = static_cast<StandInRenderer *>(self)->real_;
            return real->impl->get_render_formats != nullptr ? real->impl->get_render_formats(real)
                                                             : nullptr;
        },
    .get_drm_fd =
        [](wlr_renderer *self) {
            return wlr_renderer_get_drm_fd(static_cast<StandInRenderer *>(self)->real_);
        },
    .texture_from_buffer =
        [](wlr_renderer *self, wlr_buffer *buffer) {
            return wlr_texture_from_buffer(static_cast<StandInRenderer *>(self)->real_, buffer);
        },
    .begin_buffer_pass =
        [](wlr_renderer *self, wlr_buffer *buffer, const wlr_buffer_pass_options *options) {
            auto *stand_in = static_cast<StandInRenderer *>(self);
            return guarded([&] {
                return begin_pass(*stand_in->frame_, stand_in->filters_, stand_in->real_, buffer,
                                  options);
            });
        },
    .render_timer_create =
        [](wlr_renderer *self) {
            return wlr_render_timer_create(static_cast<StandInRenderer *>(self)->real_);
        },
};

bool StandInRenderer::build_state(const Frame &frame, wlr_scene_output *scene_output,
                                  wlr_output_state *state,
                                  const wlr_scene_output_state_options *options) {
    wlr_output *output = scene_output->output;
    real_ = output->renderer;
    frame_ = &frame;
    wlr_renderer_init(this, &functions, real_->render_buffer_caps);
    copy_abilities(*this, *real_);

    const bool changes_format = (state->committed & WLR_OUTPUT_STATE_RENDER_FORMAT) != 0;
    filters_.prepare(frame, *output, changes_format ? state->render_format : output->render_format);
    output->renderer = this;
    const bool built = wlr_scene_output_build_state(scene_output, state, options);
    output->renderer = real_;
    filters_.finish();
    return built;
}

} // namespace wlfit
