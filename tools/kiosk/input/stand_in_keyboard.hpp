// A keyboard with no keys, for a seat whose only others come and go with tools such as wtype.
// A client needs its keymap before the first key.
#pragma once

#include "kiosk/server.hpp"

namespace wlfit::kiosk {

class StandInKeyboard {
public:
    explicit StandInKeyboard(Server &server);
    ~StandInKeyboard();
    StandInKeyboard(const StandInKeyboard &) = delete;
    StandInKeyboard &operator=(const StandInKeyboard &) = delete;

    // Takes the keyboard's place when that goes, with its keymap: an X11 program looks a key up
    // only when it gets round to it. For as long as `hooks` last.
    void stand_by_for(wlr_keyboard *keyboard, Hooks &hooks);

private:
    wlr_seat *seat_;
    wlr_keyboard wlr_{};
};

} // namespace wlfit::kiosk
