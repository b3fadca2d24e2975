// cage 0.2 and 0.3. It enters whatever is under the pointer even while a button is down, so a drag
// that ran onto a bar would lose its surface.
#pragma once

namespace wlfit::quirks {

// Whether to ignore that the host enters a scaled surface.
inline bool press_keeps_focus(bool is_held, bool pressed_on_bar, bool focus_is_scaled) {
    return is_held && (pressed_on_bar || focus_is_scaled);
}

} // namespace wlfit::quirks
