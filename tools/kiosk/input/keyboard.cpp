#include "kiosk/input/keyboard.hpp"

extern "C" {
#include <wlr/types/wlr_virtual_keyboard_v1.h>
#if WLR_HAS_SESSION
#include <wlr/backend/session.h>
#endif
}

namespace wlfit::kiosk {
namespace {

bool switch_console([[maybe_unused]] wlr_session *session,
                    [[maybe_unused]] const wlr_keyboard *keyboard, [[maybe_unused]] uint32_t key) {
#if WLR_HAS_SESSION
    constexpr uint32_t evdev_to_xkb = 8;
    if (session != nullptr && keyboard->xkb_state != nullptr) {
        const xkb_keysym_t symbol =
            xkb_state_key_get_one_sym(keyboard->xkb_state, key + evdev_to_xkb);
        if (symbol >= XKB_KEY_XF86Switch_VT_1 && symbol <= XKB_KEY_XF86Switch_VT_12) {
            return wlr_session_change_vt(session, symbol - XKB_KEY_XF86Switch_VT_1 + 1);
        }
    }
#endif
    return false;
}

} // namespace

void set_default_keymap(wlr_keyboard *keyboard) {
    const Owned<xkb_context, xkb_context_unref> context(xkb_context_new(XKB_CONTEXT_NO_FLAGS));
    const Owned<xkb_keymap, xkb_keymap_unref> keymap(
        context ? xkb_keymap_new_from_names(context.get(), nullptr, XKB_KEYMAP_COMPILE_NO_FLAGS)
                : nullptr);
    if (!keymap || !wlr_keyboard_set_keymap(keyboard, keymap.get())) {
        wlr_log(WLR_ERROR, "No keymap; check the XKB_DEFAULT_ variables");
    }
}

void attach_keyboard(Server &server, wlr_keyboard *keyboard, Hooks &hooks) {
    wlr_seat *seat = server.seat;
    hooks.on(keyboard->events.key, [&server, keyboard](const wlr_keyboard_key_event *event) {
        if (event->state != WL_KEYBOARD_KEY_STATE_PRESSED ||
            !switch_console(server.backend.session, keyboard, event->keycode)) {
            wlr_seat_set_keyboard(server.seat, keyboard);
            wlr_seat_keyboard_notify_key(server.seat, event->time_msec, event->keycode,
                                         event->state);
        }
    });
    hooks.on(keyboard->events.modifiers, [seat, keyboard] {
        wlr_seat_set_keyboard(seat, keyboard);
        wlr_seat_keyboard_notify_modifiers(seat, &keyboard->modifiers);
    });
    hooks.on(keyboard->events.keymap, [seat, keyboard] { wlr_seat_set_keyboard(seat, keyboard); });
    if (keyboard->keymap != nullptr) {
        wlr_seat_set_keyboard(seat, keyboard);
    } else if (wlr_input_device_get_virtual_keyboard(&keyboard->base) == nullptr) {
        set_default_keymap(keyboard);
    }
}

} // namespace wlfit::kiosk
