#include "kiosk/input/stand_in_keyboard.hpp"

#include "kiosk/input/keyboard.hpp"

extern "C" {
#include <wlr/interfaces/wlr_keyboard.h>
}

namespace wlfit::kiosk {

StandInKeyboard::StandInKeyboard(Server &server) : seat_(server.seat) {
    static constexpr wlr_keyboard_impl no_leds{.name = "stand-in"};
    wlr_keyboard_init(&wlr_, &no_leds, no_leds.name);
    set_default_keymap(&wlr_);
    wlr_seat_set_keyboard(seat_, &wlr_);
}

StandInKeyboard::~StandInKeyboard() {
    wlr_keyboard_finish(&wlr_);
}

void StandInKeyboard::stand_by_for(wlr_keyboard *keyboard, Hooks &hooks) {
    hooks.first_on(keyboard->base.events.destroy, [this, keyboard] {
        if (wlr_seat_get_keyboard(seat_) == keyboard) {
            wlr_keyboard_set_keymap(&wlr_, keyboard->keymap);
            wlr_seat_set_keyboard(seat_, &wlr_);
        }
    });
}

} // namespace wlfit::kiosk
