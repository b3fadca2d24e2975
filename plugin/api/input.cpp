// The C API: input.
#include "api/context.hpp"

#include "input/touch.hpp"

using namespace wlfit;

void wlfit_seat_pointer_notify_enter(wlfit_context *context, wlr_seat *seat, wlr_surface *surface,
                                     double sx, double sy) {
    guarded([&] { context->seats.pointer(seat).enter(surface, {sx, sy}); });
}

void wlfit_seat_pointer_notify_motion(wlfit_context *context, wlr_seat *seat, uint32_t time_msec,
                                      double sx, double sy) {
    guarded([&] { context->seats.pointer(seat).move(time_msec, {sx, sy}); });
}

uint32_t wlfit_seat_touch_notify_down(wlfit_context *context, wlr_seat *seat, wlr_surface *surface,
                                      uint32_t time_msec, int32_t touch_id, double sx, double sy) {
    return guarded(
        [&] { return touch_down(context->scaled, seat, surface, time_msec, touch_id, {sx, sy}); });
}

void wlfit_seat_touch_notify_motion(wlfit_context *context, wlr_seat *seat, uint32_t time_msec,
                                    int32_t touch_id, double sx, double sy) {
    guarded([&] { touch_motion(context->scaled, seat, time_msec, touch_id, {sx, sy}); });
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
}
