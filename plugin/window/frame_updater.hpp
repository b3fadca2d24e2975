// Keeps windows and reports in step with the outputs' frames. It is all that an output needs of
// the windows.
#pragma once

#include "window/windows.hpp"

namespace wlfit {

class FrameUpdater {
public:
    FrameUpdater(wl_event_loop *loop, const Roles &roles, const Windows &windows,
                 const ScaledSurfaces &scaled, const SurfaceRequests &requests, OutputGrids &grids,
                 const Policy &policy);

    // Nothing is scaled, and no client wants reports.
    bool is_idle() const { return scaled_.empty() && requests_.empty() && !scaled_.hints().any(); }
    // Only a frame reveals that a window has moved to another output, and so to another rule.
    bool has_rule_for_an_output() const { return policy_.has_rule_for_an_output(); }

    // `grid` is the output's once the frame is committed.
    void before_frame(const wlr_scene_output &output, const Grid &grid);
    void output_resized();
    void presentation_changed(wlr_surface *surface);

private:
    const Roles &roles_;
    const ScaledSurfaces &scaled_;
    const SurfaceRequests &requests_;
    OutputGrids &grids_;
    const Policy &policy_;
    Timer host_has_resized_;
};

} // namespace wlfit
