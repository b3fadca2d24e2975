/* The keys change the settings, and the pointer moves the marker. */
#include "demo.h"

#include "cursor-shape-v1-client-protocol.h"

#include <sys/mman.h>
#include <unistd.h>
#include <xkbcommon/xkbcommon.h>

static uint32_t background_after(uint32_t rgb) {
    static const uint32_t colours[] = {0x000000, 0x1d3557, 0x808080, 0xffffff};
    for (size_t i = 1; i < sizeof colours / sizeof *colours; i++) {
        if (colours[i - 1] == rgb) {
            return colours[i];
        }
    }
    return colours[0];
}

static int percent_after(int percent) {
    return percent == DYNAMIC ? 100 : percent > 25 ? percent / 2 : DYNAMIC;
}

static void press(struct demo *demo, xkb_keysym_t symbol) {
    struct settings *settings = &demo->settings;
    switch (symbol) {
    case XKB_KEY_m:
        settings->mode = (settings->mode + 1) % MODES;
        break;
    case XKB_KEY_g:
        settings->gravity = (settings->gravity + 1) % GRAVITIES;
        break;
    case XKB_KEY_f:
        settings->filter = (settings->filter + 1) % FILTERS;
        break;
    case XKB_KEY_b:
        settings->background = background_after(settings->background);
        break;
    case XKB_KEY_s:
        settings->percent = percent_after(settings->percent);
        break;
    case XKB_KEY_d:
        settings->destination = !settings->destination;
        break;
    case XKB_KEY_t:
        settings->target = !settings->target;
        break;
    case XKB_KEY_p:
        settings->foreground = !settings->foreground;
        break;
    case XKB_KEY_Return:
        window_set_fullscreen(demo, !settings->fullscreen);
        break;
    case XKB_KEY_q:
    case XKB_KEY_Escape:
        demo->done = true;
        break;
    default:
        break;
    }
}

static void on_keymap(void *data, struct wl_keyboard *keyboard, uint32_t format, int32_t file,
                      uint32_t size) {
    struct input *input = &((struct demo *)data)->input;
    char *text = mmap(NULL, size, PROT_READ, MAP_PRIVATE, file, 0);
    close(file);
    if (text == MAP_FAILED) {
        return;
    }
    struct xkb_context *context = xkb_context_new(XKB_CONTEXT_NO_DEFAULT_INCLUDES);
    struct xkb_keymap *keymap =
        context ? xkb_keymap_new_from_string(context, text, XKB_KEYMAP_FORMAT_TEXT_V1, 0) : NULL;
    xkb_state_unref(input->keys);
    input->keys = keymap ? xkb_state_new(keymap) : NULL;
    xkb_keymap_unref(keymap);
    xkb_context_unref(context);
    munmap(text, size);
}

static void on_key(void *data, struct wl_keyboard *keyboard, uint32_t serial, uint32_t time,
                   uint32_t key, uint32_t state) {
    const uint32_t evdev_to_xkb = 8;
    struct demo *demo = data;
    if (demo->input.keys && state == WL_KEYBOARD_KEY_STATE_PRESSED) {
        xkb_keysym_t symbol = xkb_state_key_get_one_sym(demo->input.keys, key + evdev_to_xkb);
        press(demo, xkb_keysym_to_lower(symbol));
    }
}

static void on_focus(void *data, struct wl_keyboard *keyboard, uint32_t serial,
                     struct wl_surface *surface, struct wl_array *keys) {}

static void on_blur(void *data, struct wl_keyboard *keyboard, uint32_t serial,
                    struct wl_surface *surface) {}

static void on_modifiers(void *data, struct wl_keyboard *keyboard, uint32_t serial,
                         uint32_t depressed, uint32_t latched, uint32_t locked, uint32_t group) {}

/* The coordinates are the surface's own, whatever the compositor does to its picture. */
static void on_motion(void *data, struct wl_pointer *pointer, uint32_t time, wl_fixed_t x,
                      wl_fixed_t y) {
    struct demo *demo = data;
    demo->input.x = wl_fixed_to_double(x) / demo->source.width;
    demo->input.y = wl_fixed_to_double(y) / demo->source.height;
}

static void on_enter(void *data, struct wl_pointer *pointer, uint32_t serial,
                     struct wl_surface *surface, wl_fixed_t x, wl_fixed_t y) {
    struct demo *demo = data;
    demo->input.hovering = true;
    on_motion(demo, pointer, 0, x, y);
    if (demo->input.cursor) {
        wp_cursor_shape_device_v1_set_shape(demo->input.cursor, serial,
                                            WP_CURSOR_SHAPE_DEVICE_V1_SHAPE_DEFAULT);
    }
}

static void on_leave(void *data, struct wl_pointer *pointer, uint32_t serial,
                     struct wl_surface *surface) {
    struct demo *demo = data;
    demo->input.hovering = false;
}

static void on_button(void *data, struct wl_pointer *pointer, uint32_t serial, uint32_t time,
                      uint32_t button, uint32_t state) {}

static void on_axis(void *data, struct wl_pointer *pointer, uint32_t time, uint32_t axis,
                    wl_fixed_t value) {}

static void release_lost_devices(struct input *input, uint32_t capabilities) {
    if (input->pointer && !(capabilities & WL_SEAT_CAPABILITY_POINTER)) {
        if (input->cursor) {
            wp_cursor_shape_device_v1_destroy(input->cursor);
        }
        wl_pointer_release(input->pointer);
        input->pointer = NULL;
        input->cursor = NULL;
        input->hovering = false;
    }
    if (input->keyboard && !(capabilities & WL_SEAT_CAPABILITY_KEYBOARD)) {
        wl_keyboard_release(input->keyboard);
        input->keyboard = NULL;
    }
}

static void on_capabilities(void *data, struct wl_seat *seat, uint32_t capabilities) {
    static const struct wl_pointer_listener pointer_listener = {on_enter, on_leave, on_motion,
                                                                on_button, on_axis};
    static const struct wl_keyboard_listener keyboard_listener = {on_keymap, on_focus, on_blur,
                                                                  on_key, on_modifiers};
    struct demo *demo = data;
    struct input *input = &demo->input;
    release_lost_devices(input, capabilities);
    if (!input->pointer && capabilities & WL_SEAT_CAPABILITY_POINTER) {
        input->pointer = wl_seat_get_pointer(seat);
        wl_pointer_add_listener(input->pointer, &pointer_listener, demo);
        if (demo->globals.cursor_shapes) {
            input->cursor =
                wp_cursor_shape_manager_v1_get_pointer(demo->globals.cursor_shapes, input->pointer);
        }
    }
    if (!input->keyboard && capabilities & WL_SEAT_CAPABILITY_KEYBOARD) {
        input->keyboard = wl_seat_get_keyboard(seat);
        wl_keyboard_add_listener(input->keyboard, &keyboard_listener, demo);
    }
}

static void on_name(void *data, struct wl_seat *seat, const char *name) {}

void input_init(struct demo *demo) {
    static const struct wl_seat_listener listener = {on_capabilities, on_name};
    if (demo->globals.seat) {
        wl_seat_add_listener(demo->globals.seat, &listener, demo);
    }
}

void input_finish(struct input *input) {
    release_lost_devices(input, 0);
    xkb_state_unref(input->keys);
}
