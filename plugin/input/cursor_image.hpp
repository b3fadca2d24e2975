// A client's cursor surface, scaled and turned as the surface under the pointer is.
//
// The host and wlr_cursor go on showing the surface. Wherever an output then has its texture,
// a scaled copy takes that place.
#pragma once

#include "scene/scaled_surfaces.hpp"
#include "wlr/event_source.hpp"

namespace wlfit {

class CursorImage {
public:
    CursorImage(wl_event_loop *loop, const ScaledSurfaces &surfaces, wlr_seat *seat);

    // Takes in a change of the pointer's focus or of its mapping, or the host showing the cursor.
    void update();

private:
    void handle_request(const wlr_seat_pointer_request_set_cursor_event &event);
    void replace_on(wlr_output &output, const LayoutContext &context) const;

    const ScaledSurfaces &surfaces_;
    wlr_seat *seat_;
    Weak<wlr_surface> surface_;
    SurfacePoint hotspot_;
    // How the copies were made, with the corner and the output left out.
    std::optional<LayoutContext> shown_as_;

    Idle update_;
    Listener request_;
    Listener commit_;
    Listener destroy_;
};

} // namespace wlfit
