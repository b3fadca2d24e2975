// Touch needs no state of ours: a finger stays with the surface that it came down on.
#pragma once

#include "x11/xwayland.hpp"

namespace wlfit {

uint32_t touch_down(const ScaledSurfaces &surfaces, Xwayland &xwayland, wlr_seat *seat,
                    wlr_surface *surface, uint32_t time, int32_t id, LayoutPosition host);
void touch_motion(const ScaledSurfaces &surfaces, Xwayland &xwayland, wlr_seat *seat, uint32_t time,
                  int32_t id, LayoutPosition host);
void touch_focus(const ScaledSurfaces &surfaces, wlr_seat *seat, wlr_surface *surface,
                 uint32_t time, int32_t id, LayoutPosition host);

} // namespace wlfit
