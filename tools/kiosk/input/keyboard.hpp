// A keyboard. Every key goes to the focused window, except those that switch the console.
#pragma once

#include "kiosk/server.hpp"

namespace wlfit::kiosk {

// That of XKB_DEFAULT_LAYOUT and its kin.
void set_default_keymap(wlr_keyboard *keyboard);

// For as long as `hooks` last. One with no keymap gets the default.
void attach_keyboard(Server &server, wlr_keyboard *keyboard, Hooks &hooks);

} // namespace wlfit::kiosk
