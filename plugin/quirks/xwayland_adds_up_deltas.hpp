// Xwayland 24.1 adds a relative motion to the place of its next button event, unless an absolute
// motion comes with it. wlroots 0.18 to 0.20 sends none to where the pointer already is. So while
// wlfit keeps an X11 pointer at one point, as beside a menu, a click would land somewhere else.
#pragma once

#include "wlr/convert.hpp"

namespace wlfit::quirks {

// Has wlroots send the next motion to `position`, even if the pointer is there already.
inline void force_motion_to(wlr_seat &seat, SurfacePosition position) {
    wlr_seat_pointer_warp(&seat, position.x + 1, position.y);
}

} // namespace wlfit::quirks
