#include "input/seats.hpp"

#include "input/confinement.hpp"

namespace wlfit {

Seats::Seats(wl_event_loop *loop, ScaledSurfaces &scaled, Roles &roles, const OutputGrids &grids,
             Constraints &constraints, Xwayland &xwayland)
    : loop_(loop), scaled_(scaled), roles_(roles), grids_(grids), constraints_(constraints),
      xwayland_(xwayland) {
    // First, so that a cursor has moved with its constraint before the host checks that.
    scaled.on_remap().connect_first(remap_, [this](const wlr_surface &root) {
        pointers_.for_each([&](Pointer &each) { each.follow_soon(root); });
    });
    // A pointer that is locked while on a bar would never reach the client.
    constraints.on_new().connect(new_constraint_, [this](const wlr_pointer_constraint_v1 &added) {
        if (scaled_.find(added.surface) != nullptr) {
            pointer(added.seat).follow_soon(*wlr_surface_get_root_surface(added.surface));
        }
    });
}

Pointer &Seats::pointer(wlr_seat *seat) {
    return pointers_.find_or_add(seat, loop_, scaled_, roles_, constraints_, xwayland_, seat,
                                 [this, seat] { pointers_.erase(seat); });
}

TabletTool &Seats::tablet_tool(wlr_tablet_v2_tablet_tool *tool) {
    return tablet_tools_.find_or_add(tool, scaled_, pointers_, xwayland_, tool,
                                     [this, tool] { tablet_tools_.erase(tool); });
}

Role *Seats::drag_icon_role_for(const wlr_surface *surface) {
    const Pointer *dragging = pointers_.find_if([surface](const Pointer &each) {
        const wlr_drag *drag = each.seat()->drag;
        return drag != nullptr && drag->icon != nullptr && drag->icon->surface == surface;
    });
    const std::optional<LayoutContext> origin =
        dragging != nullptr ? dragging->drag_origin() : std::nullopt;
    if (!origin) {
        return nullptr;
    }
    wlr_drag_icon *icon = dragging->seat()->drag->icon;
    return &drag_icons_.add(icon, roles_, grids_, icon, *origin,
                            [this, icon] { drag_icons_.erase(icon); });
}

LayoutPosition Seats::confine(const wlr_cursor *cursor, LayoutPosition from,
                              LayoutPosition to) const {
    const Pointer *owner =
        pointers_.find_if([cursor](const Pointer &each) { return each.cursor() == cursor; });
    return owner != nullptr ? confined(roles_, constraints_, *owner->seat(), from, to) : to;
}

bool Seats::has_focus(const Role &window) const {
    return pointers_.find_if([&](const Pointer &each) {
        return roles_.window_of(each.seat()->keyboard_state.focused_surface) == &window;
    }) != nullptr;
}

} // namespace wlfit
