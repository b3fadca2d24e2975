// Stands in for an output's renderer while the scene builds a frame, to wrap its render pass.
// Unlike interposing wlroots' own calls, this works however wlroots was linked.
#pragma once

#include "render/filters.hpp"

namespace wlfit {

class StandInRenderer : public wlr_renderer {
public:
    explicit StandInRenderer(BufferPool &pool) : wlr_renderer{}, filters_(pool) {}

    bool build_state(const Frame &frame, wlr_scene_output *scene_output, wlr_output_state *state,
                     const wlr_scene_output_state_options *options);
    // For a frame that wlfit has no part in.
    void free_buffers() { filters_.free_buffers(); }
    // Why the last frame drew the surface with plain linear filtering, or null.
    const char *filter_fallback(const wlr_surface *surface) const {
        return filters_.fallback_of(surface);
    }
    const ShaderPass *shader_pass_for(const wlr_output &output) {
        return filters_.shader_pass_for(output);
    }

private:
    static const wlr_renderer_impl functions;

    wlr_renderer *real_ = nullptr;
    const Frame *frame_ = nullptr;
    Filters filters_;
};

} // namespace wlfit
