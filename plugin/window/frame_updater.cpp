#include "window/frame_updater.hpp"

namespace wlfit {

FrameUpdater::FrameUpdater(wl_event_loop *loop, const Roles &roles, const Windows &windows,
                           const ScaledSurfaces &scaled, const SurfaceRequests &requests,
                           OutputGrids &grids, const Policy &policy)
    : roles_(roles), scaled_(scaled), requests_(requests), grids_(grids), policy_(policy),
      host_has_resized_(loop, [&roles, &windows] {
          windows.for_each([](Window &window) { window.stop_following_output(); });
          roles.update_all_for_frame();
      }) {}

void FrameUpdater::before_frame(const wlr_scene_output &output, const Grid &grid) {
    grids_.preview(output, grid, [this] {
        roles_.update_all_for_frame();
        requests_.report_presentations();
    });
}

void FrameUpdater::output_resized() {
    // Longer than any host waits for its windows.
    constexpr int milliseconds = 500;
    roles_.update_all_for_frame();
    host_has_resized_.start(milliseconds);
}

void FrameUpdater::presentation_changed(wlr_surface *surface) {
    roles_.refresh_soon(surface);
}

} // namespace wlfit
