// labwc 0.8.1, as on Raspberry Pi OS. It does not enter a surface that has the focus
// already, so only a motion tells that the pointer has gone from the picture onto a bar.
#pragma once

#include "wlr/wlroots.hpp"

namespace wlfit::quirks {

// Whether a motion is a plain hover over `surface`, and so may stand for an enter.
inline bool motion_enters(const wlr_seat &seat, const wlr_surface *surface) {
    return seat.pointer_state.focused_surface == surface && seat.pointer_state.button_count == 0 &&
           seat.drag == nullptr;
}

} // namespace wlfit::quirks
