/* The clipboard, the primary selection and drag-and-drop. */
#include "kiosk.h"

#include <wlr/types/wlr_data_device.h>
#include <wlr/types/wlr_primary_selection.h>
#include <wlr/types/wlr_primary_selection_v1.h>

static void on_set_selection(void *seat, void *data) {
    struct wlr_seat_request_set_selection_event *event = data;
    wlr_seat_set_selection(seat, event->source, event->serial);
}

static void on_set_primary_selection(void *seat, void *data) {
    struct wlr_seat_request_set_primary_selection_event *event = data;
    wlr_seat_set_primary_selection(seat, event->source, event->serial);
}

static void on_request_drag(void *seat, void *data) {
    struct wlr_seat_request_start_drag_event *event = data;
    struct wlr_touch_point *point;
    if (wlr_seat_validate_pointer_grab_serial(seat, event->origin, event->serial)) {
        wlr_seat_start_pointer_drag(seat, event->drag, event->serial);
    } else if (wlr_seat_validate_touch_grab_serial(seat, event->origin, event->serial, &point)) {
        wlr_seat_start_touch_drag(seat, event->drag, event->serial, point);
    } else {
        wlr_data_source_destroy(event->drag->source);
    }
}

static void on_start_drag(void *owner, void *data) {
    struct kiosk *kiosk = owner;
    struct wlr_drag *drag = data;
    if (drag->icon) {
        wlfit_scene_drag_icon_create(kiosk->wlfit, kiosk->drag_layer, drag->icon);
    }
}

void transfer_init(struct kiosk *kiosk) {
    struct wlr_seat *seat = kiosk->seat;
    checked(wlr_data_device_manager_create(kiosk->display));
    checked(wlr_primary_selection_v1_device_manager_create(kiosk->display));
    hook(&kiosk->hooks, &seat->events.request_set_selection, on_set_selection, seat);
    hook(&kiosk->hooks, &seat->events.request_set_primary_selection, on_set_primary_selection,
         seat);
    hook(&kiosk->hooks, &seat->events.request_start_drag, on_request_drag, seat);
    hook(&kiosk->hooks, &seat->events.start_drag, on_start_drag, kiosk);
}
