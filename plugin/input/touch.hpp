// Touch needs no state of ours: a finger stays with the surface that it came down on.
#pragma once

#include "geometry/space.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit {

class Desktop;

uint32_t touch_down(const Desktop &desktop, wlr_seat *seat, wlr_surface *surface, uint32_t time,
                    int32_t id, LayoutPosition host);
void touch_motion(const Desktop &desktop, wlr_seat *seat, uint32_t time, int32_t id,
                  LayoutPosition host);
void touch_focus(const Desktop &desktop, wlr_seat *seat, wlr_surface *surface, uint32_t time,
                 int32_t id, LayoutPosition host);

} // namespace wlfit
