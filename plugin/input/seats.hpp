// The pointers and tablet tools of one compositor.
#pragma once

#include "input/pointer.hpp"
#include "input/tablet_tool.hpp"

namespace wlfit {

class Seats {
public:
    Seats(wl_event_loop *loop, ScaledSurfaces &scaled, const Roles &roles,
          Constraints &constraints);

    Pointer &pointer(wlr_seat *seat);
    TabletTool &tablet_tool(wlr_tablet_v2_tablet_tool *tool);
    // Whether a seat's keyboard focus is on the window or one of its popups.
    bool has_focus(const Role &window) const;

private:
    wl_event_loop *loop_;
    const ScaledSurfaces &scaled_;
    const Roles &roles_;
    const Constraints &constraints_;
    Registry<wlr_seat, Pointer> pointers_;
    Registry<wlr_tablet_v2_tablet_tool, TabletTool> tablet_tools_;
    Listener remap_;
    Listener new_constraint_;
};

} // namespace wlfit
