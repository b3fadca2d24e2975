// The pointers and tablet tools of one compositor.
#pragma once

#include "input/drag_icon.hpp"
#include "input/pointer.hpp"
#include "input/tablet_tool.hpp"

namespace wlfit {

class Seats {
public:
    Seats(wl_event_loop *loop, ScaledSurfaces &scaled, Roles &roles, const OutputGrids &grids,
          Constraints &constraints, Xwayland &xwayland);

    Pointer &pointer(wlr_seat *seat);
    TabletTool &tablet_tool(wlr_tablet_v2_tablet_tool *tool);
    // Null unless the surface is the icon of a drag from a surface whose cursor is scaled.
    Role *drag_icon_role_for(const wlr_surface *surface);
    // Where a cursor that a mouse takes from `from` to `to` may go.
    LayoutPosition confine(const wlr_cursor *cursor, LayoutPosition from, LayoutPosition to) const;
    // Whether a seat's keyboard focus is on the window or one of its popups.
    bool has_focus(const Role &window) const;

private:
    wl_event_loop *loop_;
    const ScaledSurfaces &scaled_;
    Roles &roles_;
    const OutputGrids &grids_;
    const Constraints &constraints_;
    Xwayland &xwayland_;
    Registry<wlr_seat, Pointer> pointers_;
    Registry<wlr_tablet_v2_tablet_tool, TabletTool> tablet_tools_;
    Registry<wlr_drag_icon, DragIcon> drag_icons_;
    Listener remap_;
    Listener new_constraint_;
};

} // namespace wlfit
