// The C API: input.
#include "api/context.hpp"

#include "input/touch.hpp"

using namespace wlfit;

namespace {

// Returns false, having done nothing, if the cursor is free to go there.
bool stop_at_confinement(wlfit_context *context, wlr_cursor *cursor, wlr_input_device *device,
                         LayoutPosition to) {
    if ((device != nullptr && device->type != WLR_INPUT_DEVICE_POINTER) ||
        std::isnan(to.x + to.y)) {
        return false;
    }
    return guarded([&] {
        const LayoutPosition allowed = context->seats.confine(cursor, {cursor->x, cursor->y}, to);
        if (allowed != to) {
            wlr_cursor_warp_closest(cursor, device, allowed.x, allowed.y);
        }
        return allowed != to;
    });
}

} // namespace

void wlfit_seat_pointer_notify_enter(wlfit_context *context, wlr_seat *seat, wlr_surface *surface,
                                     double sx, double sy) {
    guarded([&] {
        context->seats.pointer(seat).enter(surface, {sx, sy});
        context->hidden_cursors.update_soon();
    });
}

void wlfit_seat_pointer_notify_motion(wlfit_context *context, wlr_seat *seat, uint32_t time_msec,
                                      double sx, double sy) {
    guarded([&] { context->seats.pointer(seat).move(time_msec, {sx, sy}); });
    context->hidden_cursors.update_soon();
}

void wlfit_seat_pointer_warp(wlfit_context *context, wlr_seat *seat, double sx, double sy) {
    guarded([&] { context->seats.pointer(seat).warp({sx, sy}); });
}

void wlfit_relative_pointer_manager_v1_send_relative_motion(
    wlfit_context *context, wlr_relative_pointer_manager_v1 *manager, wlr_seat *seat,
    uint64_t time_usec, double dx, double dy, double dx_unaccel, double dy_unaccel) {
    guarded([&] {
        const Pointer &pointer = context->seats.pointer(seat);
        const LayoutPosition delta = pointer.for_focus({dx, dy});
        const LayoutPosition raw = pointer.for_focus({dx_unaccel, dy_unaccel});
        wlr_relative_pointer_manager_v1_send_relative_motion(manager, seat, time_usec, delta.x,
                                                             delta.y, raw.x, raw.y);
    });
}

void wlfit_cursor_move(wlfit_context *context, wlr_cursor *cursor, wlr_input_device *device,
                       double delta_x, double delta_y) {
    if (!stop_at_confinement(context, cursor, device, {cursor->x + delta_x, cursor->y + delta_y})) {
        wlr_cursor_move(cursor, device, delta_x, delta_y);
    }
}

void wlfit_cursor_warp_absolute(wlfit_context *context, wlr_cursor *cursor,
                                wlr_input_device *device, double x, double y) {
    LayoutPosition to;
    wlr_cursor_absolute_to_layout_coords(cursor, device, x, y, &to.x, &to.y);
    if (!stop_at_confinement(context, cursor, device, to)) {
        wlr_cursor_warp_absolute(cursor, device, x, y);
    }
}

bool wlfit_cursor_get_confinement(wlfit_context *context, wlr_cursor *cursor, wlr_box *box) {
    return guarded([&] {
        // Where it would stop on its way to two far corners.
        constexpr double far = 1e9;
        const LayoutPosition from{cursor->x, cursor->y};
        const LayoutPosition first = context->seats.confine(cursor, from, {-far, -far});
        const LayoutPosition last = context->seats.confine(cursor, from, {far, far});
        if (last.x == far) {
            return false;
        }
        *box = {static_cast<int>(first.x), static_cast<int>(first.y),
                static_cast<int>(last.x - first.x) + 1, static_cast<int>(last.y - first.y) + 1};
        return true;
    });
}

uint32_t wlfit_seat_touch_notify_down(wlfit_context *context, wlr_seat *seat, wlr_surface *surface,
                                      uint32_t time_msec, int32_t touch_id, double sx, double sy) {
    return guarded([&] {
        return touch_down(context->scaled, context->xwayland, seat, surface, time_msec, touch_id,
                          {sx, sy});
    });
}

void wlfit_seat_touch_notify_motion(wlfit_context *context, wlr_seat *seat, uint32_t time_msec,
                                    int32_t touch_id, double sx, double sy) {
    guarded([&] {
        touch_motion(context->scaled, context->xwayland, seat, time_msec, touch_id, {sx, sy});
    });
}

void wlfit_seat_touch_point_focus(wlfit_context *context, wlr_seat *seat, wlr_surface *surface,
                                  uint32_t time_msec, int32_t touch_id, double sx, double sy) {
    guarded([&] { touch_focus(context->scaled, seat, surface, time_msec, touch_id, {sx, sy}); });
}

void wlfit_tablet_v2_tablet_tool_notify_proximity_in(wlfit_context *context,
                                                     wlr_tablet_v2_tablet_tool *tool,
                                                     wlr_tablet_v2_tablet *tablet,
                                                     wlr_surface *surface) {
    guarded([&] { context->seats.tablet_tool(tool).approach(tablet, surface); });
}

void wlfit_tablet_v2_tablet_tool_notify_motion(wlfit_context *context,
                                               wlr_tablet_v2_tablet_tool *tool, double x,
                                               double y) {
    guarded([&] { context->seats.tablet_tool(tool).move({x, y}); });
    context->hidden_cursors.update_soon();
}
