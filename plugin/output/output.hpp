// One output of a scene, frame by frame.
#pragma once

#include "kms/offload.hpp"
#include "output/output_info.hpp"
#include "output/plane_settings.hpp"
#include "render/fringe_eraser.hpp"
#include "render/shaded_areas.hpp"
#include "render/stand_in_renderer.hpp"
#include "window/frame_updater.hpp"

#include <unordered_set>

namespace wlfit {

class Outputs;

class Output {
public:
    Output(Outputs &outputs, wlr_scene_output *scene_output);

    bool build_state(wlr_output_state *state, const wlr_scene_output_state_options *options);
    bool commit_state(const wlr_output_state *state);

    wlr_output *output() const { return scene_output_->output; }
    PresentationInfo shown(const wlr_surface *surface);
    OutputInfo info();
    void follow_settings() { offload_.follow_settings(); }

private:
    bool is_alone() const;
    bool has_nothing_to_do() const;
    bool is_in_sight(const wlr_surface &surface);
    bool build_frame(wlr_output_state *state, const wlr_scene_output_state_options *options);
    bool draw_frame(const Grid &grid, wlr_output_state *state,
                    const wlr_scene_output_state_options *options);
    bool commit_frame(const wlr_output_state *state);
    void handle_commit(const wlr_output_state &state);
    void note_scan_out(wlr_buffer *buffer);

    Outputs &outputs_;
    wlr_scene_output *scene_output_;
    BufferPool pool_;
    StandInRenderer renderer_;
    Offload offload_;
    FringeEraser fringe_;
    ShadedAreas shaded_;
    bool has_paint_nodes_ = false;
    bool was_alone_ = false; // and on, when a frame last brought the windows up to date
    Weak<wlr_surface> scanned_out_;
    // Surfaces and their buffers. Found when first wanted after each frame.
    std::optional<std::unordered_set<const void *>> in_sight_;
    Listener commit_;
    Listener destroy_;
};

class Outputs {
public:
    Outputs(wl_event_loop *loop, FrameUpdater &updater, DrawHints &hints,
            Presentations &presentations, const Roles &roles, Windows &windows,
            const Policy &policy);
    ~Outputs();
    Outputs(const Outputs &) = delete;
    Outputs &operator=(const Outputs &) = delete;

    Output &of(wlr_scene_output *scene_output) {
        return all_.find_or_add(scene_output, *this, scene_output);
    }
    bool commit_state(wlr_output *output, const wlr_output_state *state);
    // Of those that are on and have had a frame, by name.
    std::vector<OutputInfo> info() const;

private:
    friend class Output;

    PresentationInfo shown(const wlr_surface *surface) const;

    FrameUpdater &updater_;
    DrawHints &hints_;
    Presentations &presentations_;
    PlaneSettings plane_settings_;
    Registry<wlr_scene_output, Output> all_;
    Weak<wlr_output> not_yet_drawn_; // a client may ask before the first frame
};

} // namespace wlfit
