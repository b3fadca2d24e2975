/* The pointer and its image. */
#include "kiosk.h"

#include <time.h>
#include <wlr/types/wlr_xcursor_manager.h>

enum { CURSOR_SIZE = 24 };

/* A drag or an open menu follows the pointer from surface to surface instead. */
static bool is_held(struct wlr_seat *seat) {
    return seat->pointer_state.button_count > 0 && !wlr_seat_pointer_has_grab(seat);
}

void pointer_follow_cursor(struct kiosk *kiosk, uint32_t time) {
    struct point position = {kiosk->cursor->x, kiosk->cursor->y};
    if (!is_held(kiosk->seat)) {
        struct hit hit = hit_test(kiosk, position);
        kiosk->pointer_origin = hit.origin;
        if (hit.surface) {
            wlfit_seat_pointer_notify_enter(kiosk->wlfit, kiosk->seat, hit.surface, hit.local.x,
                                            hit.local.y);
        } else {
            wlr_seat_pointer_notify_clear_focus(kiosk->seat);
        }
    }
    wlfit_seat_pointer_notify_motion(kiosk->wlfit, kiosk->seat, time,
                                     position.x - kiosk->pointer_origin.x,
                                     position.y - kiosk->pointer_origin.y);
    if (!kiosk->seat->pointer_state.focused_surface) {
        wlr_cursor_set_xcursor(kiosk->cursor, kiosk->cursor_theme, "default");
    }
    wlr_scene_node_set_position(&kiosk->drag_layer->node, (int)position.x, (int)position.y);
}

static void refresh(void *owner) {
    struct kiosk *kiosk = owner;
    kiosk->pointer_refresh = NULL;
    if (kiosk->seat->capabilities & WL_SEAT_CAPABILITY_POINTER) {
        struct timespec now;
        clock_gettime(CLOCK_MONOTONIC, &now);
        pointer_follow_cursor(kiosk, (uint32_t)(now.tv_sec * 1000 + now.tv_nsec / 1000000));
        wlr_seat_pointer_notify_frame(kiosk->seat);
    }
}

/* For when the scene changes under a resting pointer. It waits until the change is complete. */
void pointer_refresh_soon(struct kiosk *kiosk) {
    if (!kiosk->pointer_refresh) {
        kiosk->pointer_refresh = wl_event_loop_add_idle(kiosk->loop, refresh, kiosk);
    }
}

void pointer_button(struct kiosk *kiosk, uint32_t time, uint32_t button, bool pressed) {
    struct wlr_seat *seat = kiosk->seat;
    if (pressed && seat->pointer_state.button_count == 0) {
        pointer_follow_cursor(kiosk, time);
        window_focus(hit_test(kiosk, (struct point){kiosk->cursor->x, kiosk->cursor->y}).window);
    }
    wlr_seat_pointer_notify_button(seat, time, button,
                                   pressed ? WL_POINTER_BUTTON_STATE_PRESSED
                                           : WL_POINTER_BUTTON_STATE_RELEASED);
    if (seat->pointer_state.button_count == 0) {
        pointer_follow_cursor(kiosk, time);
    }
}

static void move(struct kiosk *kiosk, struct wlr_pointer *pointer, struct motion motion) {
    wl_signal_emit_mutable(&kiosk->events.before_motion, &motion);
    if (!motion.locked) {
        wlfit_cursor_move(kiosk->wlfit, kiosk->cursor, &pointer->base, motion.delta.x,
                          motion.delta.y);
        pointer_follow_cursor(kiosk, motion.time);
    }
}

static void on_motion(void *kiosk, void *data) {
    struct wlr_pointer_motion_event *event = data;
    move(kiosk, event->pointer,
         (struct motion){event->time_msec,
                         {event->delta_x, event->delta_y},
                         {event->unaccel_dx, event->unaccel_dy}});
}

static void on_motion_absolute(void *owner, void *data) {
    struct kiosk *kiosk = owner;
    struct wlr_pointer_motion_absolute_event *event = data;
    struct point to;
    wlr_cursor_absolute_to_layout_coords(kiosk->cursor, &event->pointer->base, event->x, event->y,
                                         &to.x, &to.y);
    struct point delta = {to.x - kiosk->cursor->x, to.y - kiosk->cursor->y};
    move(kiosk, event->pointer, (struct motion){event->time_msec, delta, delta});
}

static void on_button(void *kiosk, void *data) {
    struct wlr_pointer_button_event *event = data;
    pointer_button(kiosk, event->time_msec, event->button,
                   event->state == WL_POINTER_BUTTON_STATE_PRESSED);
}

static void on_axis(void *seat, void *data) {
    struct wlr_pointer_axis_event *event = data;
    wlr_seat_pointer_notify_axis(seat, event->time_msec, event->orientation, event->delta,
                                 event->delta_discrete, event->source, event->relative_direction);
}

static void on_frame(void *seat, void *data) {
    wlr_seat_pointer_notify_frame(seat);
}

static void on_set_cursor(void *owner, void *data) {
    struct kiosk *kiosk = owner;
    struct wlr_seat_pointer_request_set_cursor_event *event = data;
    if (event->seat_client == kiosk->seat->pointer_state.focused_client) {
        wlr_cursor_set_surface(kiosk->cursor, event->surface, event->hotspot_x, event->hotspot_y);
    }
}

/* One client's image must not linger over another, or over a bar. */
static void on_focus_change(void *owner, void *data) {
    struct kiosk *kiosk = owner;
    wlr_cursor_set_xcursor(kiosk->cursor, kiosk->cursor_theme, "default");
}

void pointer_init(struct kiosk *kiosk) {
    struct wlr_seat *seat = kiosk->seat;
    struct wlr_cursor *cursor = kiosk->cursor = checked(wlr_cursor_create());
    kiosk->cursor_theme = checked(wlr_xcursor_manager_create(getenv("XCURSOR_THEME"), CURSOR_SIZE));
    wlr_cursor_attach_output_layout(cursor, kiosk->layout);
    wlfit_attach_cursor(kiosk->wlfit, seat, cursor);
    hook(&kiosk->hooks, &cursor->events.motion, on_motion, kiosk);
    hook(&kiosk->hooks, &cursor->events.motion_absolute, on_motion_absolute, kiosk);
    hook(&kiosk->hooks, &cursor->events.button, on_button, kiosk);
    hook(&kiosk->hooks, &cursor->events.axis, on_axis, seat);
    hook(&kiosk->hooks, &cursor->events.frame, on_frame, seat);
    hook(&kiosk->hooks, &seat->events.request_set_cursor, on_set_cursor, kiosk);
    hook(&kiosk->hooks, &seat->pointer_state.events.focus_change, on_focus_change, kiosk);
}
