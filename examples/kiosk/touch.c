/* Touch. A finger stays with the surface that it came down on, past its edge too. */
#include "kiosk.h"

#include <wlr/types/wlr_data_device.h>
#include <wlr/types/wlr_touch.h>

struct finger {
    struct wl_list link;
    int32_t id;
    struct point origin; /* of its surface */
    struct hooks hooks;
};

static struct finger *find_finger(struct kiosk *kiosk, int32_t id) {
    struct finger *finger;
    wl_list_for_each(finger, &kiosk->fingers, link) {
        if (finger->id == id) {
            return finger;
        }
    }
    return NULL;
}

static struct point position_of(struct kiosk *kiosk, struct wlr_touch *touch, double x, double y) {
    struct point position;
    wlr_cursor_absolute_to_layout_coords(kiosk->cursor, &touch->base, x, y, &position.x,
                                         &position.y);
    return position;
}

static void on_point_destroy(void *owner, void *data) {
    struct finger *finger = owner;
    unhook_all(&finger->hooks);
    wl_list_remove(&finger->link);
    free(finger);
}

static void on_down(void *owner, void *data) {
    struct kiosk *kiosk = owner;
    struct wlr_touch_down_event *event = data;
    struct hit hit = hit_test(kiosk, position_of(kiosk, event->touch, event->x, event->y));
    window_focus(hit.window);
    if (!hit.surface || !wlr_surface_accepts_touch(hit.surface, kiosk->seat) ||
        find_finger(kiosk, event->touch_id)) {
        return;
    }
    wlfit_seat_touch_notify_down(kiosk->wlfit, kiosk->seat, hit.surface, event->time_msec,
                                 event->touch_id, hit.local.x, hit.local.y);
    /* A touch on a bar makes no point. */
    struct wlr_touch_point *point = wlr_seat_touch_get_point(kiosk->seat, event->touch_id);
    if (point) {
        struct finger *finger = checked(malloc(sizeof *finger));
        *finger = (struct finger){.id = event->touch_id, .origin = hit.origin};
        wl_list_insert(&kiosk->fingers, &finger->link);
        hook(&finger->hooks, &point->events.destroy, on_point_destroy, finger);
    }
}

/* A drag goes to whatever is under the finger. */
static void follow_drag(struct kiosk *kiosk, struct finger *finger, struct point position,
                        uint32_t time) {
    struct hit hit = hit_test(kiosk, position);
    if (hit.surface) {
        finger->origin = hit.origin;
        wlfit_seat_touch_point_focus(kiosk->wlfit, kiosk->seat, hit.surface, time, finger->id,
                                     hit.local.x, hit.local.y);
    } else {
        wlr_seat_touch_point_clear_focus(kiosk->seat, time, finger->id);
    }
    wlr_scene_node_set_position(&kiosk->drag_layer->node, (int)position.x, (int)position.y);
}

static void on_motion(void *owner, void *data) {
    struct kiosk *kiosk = owner;
    struct wlr_touch_motion_event *event = data;
    struct finger *finger = find_finger(kiosk, event->touch_id);
    if (!finger) {
        return;
    }
    struct point position = position_of(kiosk, event->touch, event->x, event->y);
    struct wlr_drag *drag = kiosk->seat->drag;
    if (drag && drag->grab_type == WLR_DRAG_GRAB_KEYBOARD_TOUCH && drag->touch_id == finger->id) {
        follow_drag(kiosk, finger, position, event->time_msec);
    }
    wlfit_seat_touch_notify_motion(kiosk->wlfit, kiosk->seat, event->time_msec, finger->id,
                                   position.x - finger->origin.x, position.y - finger->origin.y);
}

static void on_up(void *seat, void *data) {
    struct wlr_touch_up_event *event = data;
    wlr_seat_touch_notify_up(seat, event->time_msec, event->touch_id);
}

static void on_cancel(void *seat, void *data) {
    struct wlr_touch_cancel_event *event = data;
    struct wlr_touch_point *point = wlr_seat_touch_get_point(seat, event->touch_id);
    if (point) {
        wlr_seat_touch_notify_cancel(seat, point->client);
    }
}

static void on_frame(void *seat, void *data) {
    wlr_seat_touch_notify_frame(seat);
}

void touch_init(struct kiosk *kiosk) {
    struct wlr_cursor *cursor = kiosk->cursor;
    wl_list_init(&kiosk->fingers);
    hook(&kiosk->hooks, &cursor->events.touch_down, on_down, kiosk);
    hook(&kiosk->hooks, &cursor->events.touch_motion, on_motion, kiosk);
    hook(&kiosk->hooks, &cursor->events.touch_up, on_up, kiosk->seat);
    hook(&kiosk->hooks, &cursor->events.touch_cancel, on_cancel, kiosk->seat);
    hook(&kiosk->hooks, &cursor->events.touch_frame, on_frame, kiosk->seat);
}
