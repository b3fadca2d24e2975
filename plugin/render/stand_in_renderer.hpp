// Stands in for an output's renderer while the scene builds a frame, to wrap its render pass.
// Unlike interposing wlroots' own calls, this works however wlroots was linked.
#pragma once

#include "render/sharpener.hpp"

namespace wlfit {

class StandInRenderer : public wlr_renderer {
public:
    StandInRenderer() : wlr_renderer{} {}

    bool build_state(const Frame &frame, wlr_scene_output *scene_output, wlr_output_state *state,
                     const wlr_scene_output_state_options *options);
    // For a frame that wlfit has no part in.
    void free_buffers() { sharpener_.clear(); }

private:
    static const wlr_renderer_impl functions;

    wlr_renderer *real_ = nullptr;
    const Frame *frame_ = nullptr;
    Sharpener sharpener_;
};

} // namespace wlfit
