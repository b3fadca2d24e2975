#include "input/touch.hpp"

#include "input/coordinates.hpp"

namespace wlfit {

uint32_t touch_down(const ScaledSurfaces &surfaces, Xwayland &xwayland, wlr_seat *seat,
                    wlr_surface *surface, uint32_t time, int32_t id, LayoutPosition host) {
    if (is_on_bar(surfaces, surface, host)) {
        return 0;
    }
    const SurfacePosition client =
        xwayland.aim(surface, for_client(surfaces, surface, host), false);
    return wlr_seat_touch_notify_down(seat, surface, time, id, client.x, client.y);
}

void touch_motion(const ScaledSurfaces &surfaces, Xwayland &xwayland, wlr_seat *seat, uint32_t time,
                  int32_t id, LayoutPosition host) {
    SurfacePosition client = same_in<SurfaceSpace>(host);
    if (const wlr_touch_point *point = wlr_seat_touch_get_point(seat, id)) {
        // A host that sets the point's focus gives coordinates relative to that surface.
        const wlr_surface *under =
            point->focus_surface != nullptr ? point->focus_surface : point->surface;
        client = for_client(surfaces, under, host, seat->drag != nullptr ? under : point->surface);
        client = seat->drag != nullptr ? client : xwayland.aim(point->surface, client, true);
    }
    wlr_seat_touch_notify_motion(seat, time, id, client.x, client.y);
}

void touch_focus(const ScaledSurfaces &surfaces, wlr_seat *seat, wlr_surface *surface,
                 uint32_t time, int32_t id, LayoutPosition host) {
    if (seat->drag != nullptr && is_on_bar(surfaces, surface, host)) {
        wlr_seat_touch_point_clear_focus(seat, time, id);
        return;
    }
    const SurfacePosition client = for_client(surfaces, surface, host);
    wlr_seat_touch_point_focus(seat, surface, time, id, client.x, client.y);
}

} // namespace wlfit
