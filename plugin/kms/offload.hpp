// Carries out one output's plane assignment: before the scene draws, and at the commit.
#pragma once

#include "kms/plane_surface.hpp"
#include "wlr/event_source.hpp"
#include "wlr/registry.hpp"

namespace wlfit {

class Offload {
public:
    // `on_change` hears of each surface whose reason has changed.
    Offload(wlr_scene_output &scene_output, bool enabled,
            std::function<void(wlr_surface *)> on_change);

    // Marks the drawings that planes will show, and corrects the frame's damage for them.
    void plan(Frame &frame, const wlr_output_state &state,
              const wlr_scene_output_state_options *options);
    // The buffer that the scene made of that frame, or null if it failed.
    void built(wlr_buffer *buffer);

    enum class Result { failed, done, needs_compositing };
    // After needs_compositing nothing was committed, and the next frame has no planes.
    Result commit(const wlr_output_state &state);
    // The composited frame failed too, as when a page flip is pending.
    void forgive() { negotiation_.forgive(); }

    // No earlier frame has left anything to undo.
    bool is_idle() const { return !precommit_.connected(); }
    bool has_planes() { return !device().unusable; }
    planes::Reason reason_for(const wlr_surface *surface);

private:
    // Where the composited frame is bars and nothing else, in upright pixels.
    using Backdrop = std::vector<std::pair<PixelRegion, Color>>;

    struct Pending {
        planes::Plan plan;
        std::vector<Layers::Entry> entries;
        std::vector<std::pair<wlr_surface *, const wlr_scene_buffer *>> to_hint;
        Weak<wlr_buffer> primary;
    };

    wlr_output *output() const { return scene_output_.output; }
    const planes::Device &device();
    std::optional<planes::Reason> veto(const wlr_output_state &state,
                                       const wlr_scene_output_state_options *options);
    PlaneSurface &state_of(wlr_surface *surface);

    void negotiate(Candidates &found, std::optional<planes::Reason> vetoed);
    bool gather_entries(Candidates &found);
    bool hear_answer();
    void correct_damage(const Candidates &found);
    void give_hints(const Candidates &found);

    Result commit_frame(const wlr_output_state &state);
    void handle_precommit(const wlr_output_state &state);
    void handle_stall();
    void publish(const planes::Plan &plan);
    void repaint_at(planes::Time when);

    wlr_scene_output &scene_output_;
    bool enabled_;
    std::function<void(wlr_surface *)> on_change_;
    std::optional<planes::Device> device_;
    planes::Negotiation negotiation_;
    Registry<wlr_surface, PlaneSurface> surfaces_;
    Layers layers_;

    std::unique_ptr<Pending> pending_;   // built, and not yet committed
    std::vector<Layers::Entry> showing_; // as last committed
    std::vector<planes::Shape> left_out_shapes_;
    PixelRegion left_out_; // of the last frame that was built
    Backdrop backdrop_;
    planes::Time captured_until_{};
    int retries_after_modeset_ = 0;
    bool host_tears_ = false;
    bool is_committing_ = false;

    Timer repaint_;
    Timer stall_;
    Listener precommit_;
};

} // namespace wlfit
