// Outputs that show what another shows, each fitted to itself.
//
// A mirror has a scene of its own, with a node for each of the original's and draw hints for its
// own pixels. So its frames, damage, filters and planes are those of any output.
#pragma once

#include "mirror/mirrored_cursor.hpp"
#include "mirror/mirrored_node.hpp"
#include "rules/policy.hpp"
#include "scene/scaled_surfaces.hpp"
#include "wlr/event_source.hpp"

namespace wlfit {

class Mirror {
public:
    // `ended` is called as its scene output goes, which is too early to destroy this.
    Mirror(ScaledSurfaces &scaled, const Policy &policy, wlr_scene_output &original,
           wlr_output &output, std::function<void()> ended);
    ~Mirror();
    Mirror(const Mirror &) = delete;
    Mirror &operator=(const Mirror &) = delete;

    // Each is null once it has gone.
    wlr_scene_output *scene_output() const { return scene_output_; }
    const wlr_scene_output *original() const { return original_; }

    // Brings the nodes up to date, which causes no damage if they are.
    void follow();
    // Only a frame of the original settles whether its cursor is hidden.
    void follow_cursor();
    // From fractions of the mirror's upright sides. Empty while it shows nothing.
    std::optional<LayoutPosition> to_layout(double x, double y) const;

private:
    MirroredNode &node_for(wlr_scene_node &original, wlr_scene_output &mirror);
    void clear();

    ScaledSurfaces &scaled_;
    const Policy &policy_;
    wlr_scene_output *original_;
    wlr_scene *scene_;
    wlr_scene_output *scene_output_ = nullptr;
    std::optional<MirrorView> view_;
    std::optional<MirroredNode> background_;
    Registry<wlr_scene_node, MirroredNode> nodes_;
    std::optional<MirroredCursor> cursor_;
    Idle follow_;
    Listener original_destroy_;
    Listener original_commit_;
    Listener commit_;
    Listener destroy_;
};

class Mirrors {
public:
    Mirrors(wl_event_loop *loop, ScaledSurfaces &scaled, const Policy &policy);

    wlr_scene_output *add(wlr_scene_output &original, wlr_output &output);
    const Mirror *find(const wlr_scene_output *mirror) const;

    // Each takes any scene output.
    void before_frame(const wlr_scene_output &output);
    void after_frame(const wlr_scene_output &output);

private:
    ScaledSurfaces &scaled_;
    const Policy &policy_;
    std::vector<std::unique_ptr<Mirror>> all_;
    Idle remove_ended_;
};

} // namespace wlfit
