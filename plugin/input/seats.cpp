#include "input/seats.hpp"

namespace wlfit {

Seats::Seats(wl_event_loop *loop, ScaledSurfaces &scaled, const Roles &roles,
             Constraints &constraints)
    : loop_(loop), scaled_(scaled), roles_(roles), constraints_(constraints) {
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
    return pointers_.find_or_add(seat, loop_, scaled_, roles_, constraints_, seat,
                                 [this, seat] { pointers_.erase(seat); });
}

TabletTool &Seats::tablet_tool(wlr_tablet_v2_tablet_tool *tool) {
    return tablet_tools_.find_or_add(tool, scaled_, pointers_, tool,
                                     [this, tool] { tablet_tools_.erase(tool); });
}

bool Seats::has_focus(const Role &window) const {
    return pointers_.find_if([&](const Pointer &each) {
        return roles_.window_of(each.seat()->keyboard_state.focused_surface) == &window;
    }) != nullptr;
}

} // namespace wlfit
