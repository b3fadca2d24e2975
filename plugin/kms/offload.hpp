// Carries out one output's plane assignment: around the scene's drawing, and at the commit.
#pragma once

#include "kms/plane_surface.hpp"
#include "planes/negotiation.hpp"
#include "planes/settling.hpp"
#include "wlr/event_source.hpp"
#include "wlr/registry.hpp"

namespace wlfit {

class Offload {
public:
    using UseOf = std::function<PlaneUse(const wlr_surface *)>;

    // `on_change` hears of each surface whose reason has changed.
    Offload(wlr_scene_output &scene_output, BufferPool &pool, UseOf use_of,
            std::function<void(wlr_surface *)> on_change);
    ~Offload();

    // Marks the drawings that planes will show, corrects the frame's damage for them, and has
    // `draw` build the state.
    bool build(Frame &frame, const wlr_output_state &state,
               const wlr_scene_output_state_options *options, const std::function<bool()> &draw);

    enum class Result { failed, done, needs_compositing };
    // After needs_compositing nothing was committed, and the next frame has no planes.
    Result commit(const wlr_output_state &state);
    // The composited frame failed too, as when a page flip is pending.
    void forgive() { negotiation_.forgive(); }

    // No earlier frame has left anything to undo.
    bool is_idle() const { return !precommit_.connected(); }
    // Asks for a frame if the last one was built with other settings.
    void follow_settings();
    const planes::Device &device() { return planes().device(); }
    planes::Reason reason_for(const wlr_surface *surface);

private:
    // Where the composited frame is bars and nothing else, in upright pixels.
    using Backdrop = std::vector<std::pair<PixelRegion, Color>>;

    wlr_output *output() const { return scene_output_.output; }
    OutputPlanes &planes();
    PlaneSurface &state_of(wlr_surface *surface);

    std::optional<planes::Reason> veto(const wlr_output_state &state,
                                       const wlr_scene_output_state_options *options);
    void add_obstacles(Candidates &found);
    planes::Plan negotiate(Candidates &found, std::optional<planes::Reason> vetoed);
    std::optional<PlaneLayers> gather(Candidates &found, const planes::Placements &placements,
                                      bool to_show);
    void correct_damage(const Candidates &found, const planes::Plan &plan);
    bool scene_may_scan_out(const Candidates &found, const planes::Plan &plan);
    void give_hints(const Candidates &found, const planes::Plan &plan);

    void withdraw();
    void handle_stall();
    void publish();
    void repaint_at(planes::Time when);

    wlr_scene_output &scene_output_;
    BufferPool &pool_;
    UseOf use_of_;
    std::function<void(wlr_surface *)> on_change_;
    std::shared_ptr<OutputPlanes> planes_;
    bool has_layers_ = false; // and not KMS planes
    planes::Negotiation negotiation_;
    planes::Settling settling_;
    Registry<wlr_surface, PlaneSurface> surfaces_;

    // Of the last frame that was built.
    Weak<wlr_buffer> built_; // until it is committed
    std::vector<std::pair<const void *, planes::Reason>> reasons_;
    planes::Placements left_out_places_;
    PixelRegion left_out_;
    Backdrop backdrop_;

    planes::Time captured_until_{};
    int retries_after_modeset_ = 0;
    bool is_committing_ = false;

    Timer repaint_;
    Timer stall_;
    Listener precommit_;
};

std::shared_ptr<OutputPlanes> planes_of(wlr_output *output);
// Whether a surface with this setting could get one.
bool has_overlays(const planes::Device &device, PlaneUse use);

// Whether committing it may change more than the picture.
bool reconfigures(const wlr_output_state &state);

} // namespace wlfit
