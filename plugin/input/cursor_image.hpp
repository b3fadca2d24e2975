// A client's cursor surface, scaled and turned as the surface under the pointer is.
//
// The host and wlr_cursor go on showing the surface. Wherever an output then has its texture,
// a scaled copy takes that place. On a bar an arrow does: the host believes that the client
// chooses the image there, and the client may have chosen none.
#pragma once

#include "input/default_arrow.hpp"
#include "scene/scaled_surfaces.hpp"
#include "wlr/event_source.hpp"

namespace wlfit {

class CursorImage {
public:
    // The last two are the pointer's, which keeps them up to date.
    CursorImage(wl_event_loop *loop, const ScaledSurfaces &surfaces, wlr_seat *seat,
                const Weak<wlr_surface> &host_focus, const std::optional<LayoutPosition> &on_bar);

    // Takes in a change of the pointer's focus or of its mapping, or the host showing the cursor.
    void update();

private:
    void handle_request(const wlr_seat_pointer_request_set_cursor_event &event);
    void replace_on(wlr_output &output, const LayoutContext &context) const;
    void update_soon();
    void update_scaled_copies();
    void show_arrow(const wlr_scene_output &output, LayoutPosition at);

    const ScaledSurfaces &surfaces_;
    wlr_seat *seat_;
    const Weak<wlr_surface> &host_focus_;
    const std::optional<LayoutPosition> &on_bar_;
    bool has_request_ = false;
    Weak<wlr_surface> surface_;
    SurfacePoint hotspot_;
    // How the copies were made, with the corner and the output left out.
    std::optional<LayoutContext> shown_as_;
    DefaultArrow arrow_;
    bool shows_arrow_ = false;

    Idle update_;
    Listener request_;
    Listener focus_change_;
    Listener commit_;
    Listener destroy_;
};

} // namespace wlfit
