/* Keyboards. Every key goes to the focused window, except those that switch the console. */
#include "kiosk.h"

#include <wlr/backend/session.h>
#include <wlr/config.h>
#include <wlr/types/wlr_virtual_keyboard_v1.h>
#include <wlr/util/log.h>

static bool switch_console(struct kiosk *kiosk, struct wlr_keyboard *keyboard, uint32_t key) {
#if WLR_HAS_SESSION
    const uint32_t evdev_to_xkb = 8;
    if (kiosk->session && keyboard->xkb_state) {
        xkb_keysym_t symbol = xkb_state_key_get_one_sym(keyboard->xkb_state, key + evdev_to_xkb);
        if (symbol >= XKB_KEY_XF86Switch_VT_1 && symbol <= XKB_KEY_XF86Switch_VT_12) {
            return wlr_session_change_vt(kiosk->session, symbol - XKB_KEY_XF86Switch_VT_1 + 1);
        }
    }
#endif
    return false;
}

static void on_key(void *owner, void *data) {
    struct wlr_keyboard *keyboard = owner;
    struct kiosk *kiosk = keyboard->data;
    struct wlr_keyboard_key_event *event = data;
    if (event->state == WL_KEYBOARD_KEY_STATE_PRESSED &&
        switch_console(kiosk, keyboard, event->keycode)) {
        return;
    }
    wlr_seat_set_keyboard(kiosk->seat, keyboard);
    wlr_seat_keyboard_notify_key(kiosk->seat, event->time_msec, event->keycode, event->state);
}

static void on_modifiers(void *owner, void *data) {
    struct wlr_keyboard *keyboard = owner;
    struct kiosk *kiosk = keyboard->data;
    wlr_seat_set_keyboard(kiosk->seat, keyboard);
    wlr_seat_keyboard_notify_modifiers(kiosk->seat, &keyboard->modifiers);
}

static void on_keymap(void *owner, void *data) {
    struct wlr_keyboard *keyboard = owner;
    struct kiosk *kiosk = keyboard->data;
    wlr_seat_set_keyboard(kiosk->seat, keyboard);
}

/* From XKB_DEFAULT_LAYOUT and its kin. */
static void set_default_keymap(struct wlr_keyboard *keyboard) {
    struct xkb_context *context = xkb_context_new(XKB_CONTEXT_NO_FLAGS);
    struct xkb_keymap *keymap =
        context ? xkb_keymap_new_from_names(context, NULL, XKB_KEYMAP_COMPILE_NO_FLAGS) : NULL;
    if (!keymap || !wlr_keyboard_set_keymap(keyboard, keymap)) {
        wlr_log(WLR_ERROR, "No keymap; check the XKB_DEFAULT_ variables");
    }
    xkb_keymap_unref(keymap);
    xkb_context_unref(context);
}

void keyboard_init(struct kiosk *kiosk, struct wlr_keyboard *keyboard, struct hooks *hooks) {
    keyboard->data = kiosk;
    hook(hooks, &keyboard->events.key, on_key, keyboard);
    hook(hooks, &keyboard->events.modifiers, on_modifiers, keyboard);
    hook(hooks, &keyboard->events.keymap, on_keymap, keyboard);
    if (!wlr_input_device_get_virtual_keyboard(&keyboard->base)) {
        set_default_keymap(keyboard);
    }
}

void keyboard_focus(struct kiosk *kiosk, struct wlr_surface *surface) {
    struct wlr_seat *seat = kiosk->seat;
    /* An open menu would swallow the change. */
    wlr_seat_keyboard_end_grab(seat);
    struct wlr_keyboard *keyboard = wlr_seat_get_keyboard(seat);
    if (!surface) {
        wlr_seat_keyboard_notify_clear_focus(seat);
    } else if (keyboard) {
        wlr_seat_keyboard_notify_enter(seat, surface, keyboard->keycodes, keyboard->num_keycodes,
                                       &keyboard->modifiers);
    } else {
        wlr_seat_keyboard_notify_enter(seat, surface, NULL, 0, NULL);
    }
}
