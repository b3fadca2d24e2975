/* Input devices, real and virtual, and the capabilities that they give the seat. */
#include "kiosk.h"

#include <string.h>
#include <wlr/backend.h>
#include <wlr/types/wlr_touch.h>
#include <wlr/types/wlr_virtual_keyboard_v1.h>
#include <wlr/types/wlr_virtual_pointer_v1.h>

struct device {
    struct kiosk *kiosk;
    struct wl_list link;
    struct wlr_input_device *wlr;
    char *output_name; /* of the output that it belongs to, or NULL */
    struct hooks hooks;
};

static uint32_t capability_of(const struct wlr_input_device *wlr) {
    switch (wlr->type) {
    case WLR_INPUT_DEVICE_KEYBOARD:
        return WL_SEAT_CAPABILITY_KEYBOARD;
    case WLR_INPUT_DEVICE_POINTER:
    case WLR_INPUT_DEVICE_TABLET:
        return WL_SEAT_CAPABILITY_POINTER;
    case WLR_INPUT_DEVICE_TOUCH:
        return WL_SEAT_CAPABILITY_TOUCH;
    default:
        return 0;
    }
}

static void update_seat(struct kiosk *kiosk) {
    uint32_t capabilities = 0;
    struct device *device;
    wl_list_for_each(device, &kiosk->devices, link) {
        capabilities |= capability_of(device->wlr);
    }
    wlr_seat_set_capabilities(kiosk->seat, capabilities);
    if (!(capabilities & WL_SEAT_CAPABILITY_POINTER)) {
        wlr_seat_pointer_notify_clear_focus(kiosk->seat);
        wlr_cursor_unset_image(kiosk->cursor);
    }
}

/* wlr_cursor turns the coordinates of a mapped device along with the output. */
static void map_to_output(void *owner, void *data) {
    struct device *device = owner;
    struct kiosk *kiosk = device->kiosk;
    struct wlr_output *output =
        device->output_name ? output_named(kiosk, device->output_name) : NULL;
    if (!output && device->wlr->type == WLR_INPUT_DEVICE_TOUCH) {
        output = kiosk->screen;
    }
    wlr_cursor_map_input_to_output(kiosk->cursor, device->wlr, output);
}

static void on_destroy(void *owner, void *data) {
    struct device *device = owner;
    unhook_all(&device->hooks);
    wl_list_remove(&device->link);
    update_seat(device->kiosk);
    free(device->output_name);
    free(device);
}

static void add_device(struct kiosk *kiosk, struct wlr_input_device *wlr, const char *output_name) {
    struct device *device = checked(malloc(sizeof *device));
    *device = (struct device){kiosk, .wlr = wlr};
    device->output_name = output_name ? checked(strdup(output_name)) : NULL;
    wl_list_insert(&kiosk->devices, &device->link);
    hook(&device->hooks, &wlr->events.destroy, on_destroy, device);
    hook(&device->hooks, &kiosk->events.finish, on_destroy, device);

    if (wlr->type == WLR_INPUT_DEVICE_KEYBOARD) {
        keyboard_init(kiosk, wlr_keyboard_from_input_device(wlr), &device->hooks);
    } else if (wlr->type == WLR_INPUT_DEVICE_POINTER || wlr->type == WLR_INPUT_DEVICE_TOUCH) {
        wlr_cursor_attach_input_device(kiosk->cursor, wlr);
        hook(&device->hooks, &kiosk->events.screen_change, map_to_output, device);
        map_to_output(device, NULL);
    }
    wl_signal_emit_mutable(&kiosk->events.new_device, wlr);
    update_seat(kiosk);
}

static void on_new_input(void *kiosk, void *data) {
    struct wlr_input_device *wlr = data;
    const char *output_name = NULL;
    if (wlr->type == WLR_INPUT_DEVICE_POINTER) {
        output_name = wlr_pointer_from_input_device(wlr)->output_name;
    } else if (wlr->type == WLR_INPUT_DEVICE_TOUCH) {
        output_name = wlr_touch_from_input_device(wlr)->output_name;
    }
    add_device(kiosk, wlr, output_name);
}

static void on_new_virtual_pointer(void *kiosk, void *data) {
    struct wlr_virtual_pointer_v1_new_pointer_event *event = data;
    add_device(kiosk, &event->new_pointer->pointer.base,
               event->suggested_output ? event->suggested_output->name : NULL);
}

static void on_new_virtual_keyboard(void *kiosk, void *data) {
    struct wlr_virtual_keyboard_v1 *virtual = data;
    add_device(kiosk, &virtual->keyboard.base, NULL);
}

void devices_init(struct kiosk *kiosk) {
    wl_list_init(&kiosk->devices);
    struct wlr_virtual_pointer_manager_v1 *pointers =
        checked(wlr_virtual_pointer_manager_v1_create(kiosk->display));
    struct wlr_virtual_keyboard_manager_v1 *keyboards =
        checked(wlr_virtual_keyboard_manager_v1_create(kiosk->display));
    hook(&kiosk->backend_hooks, &kiosk->backend->events.new_input, on_new_input, kiosk);
    hook(&kiosk->hooks, &pointers->events.new_virtual_pointer, on_new_virtual_pointer, kiosk);
    hook(&kiosk->hooks, &keyboards->events.new_virtual_keyboard, on_new_virtual_keyboard, kiosk);
}
