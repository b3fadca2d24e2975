/* Optional: graphics tablets. For a client that does not know them, a pen is a mouse. */
#include "kiosk.h"

#include <linux/input-event-codes.h>
#include <wlr/types/wlr_tablet_tool.h>
#include <wlr/types/wlr_tablet_v2.h>

struct tablets {
    struct kiosk *kiosk;
    struct wlr_tablet_manager_v2 *manager;
    struct hooks hooks;
};

struct tablet {
    struct kiosk *kiosk;
    struct wlr_tablet_manager_v2 *manager;
    struct wlr_tablet_v2_tablet *v2;
    struct hooks hooks;
};

struct tool {
    struct kiosk *kiosk;
    struct wlr_tablet_v2_tablet_tool *v2;
    double x, y; /* on the tablet, from 0 to 1 */
    double tilt_x, tilt_y;
    struct point origin; /* of its surface */
    bool is_mouse;
    bool holds_mouse_button;
    struct hooks hooks;
};

static void on_set_cursor(void *owner, void *data) {
    struct tool *tool = owner;
    struct wlr_tablet_v2_event_cursor *event = data;
    struct wlr_surface *focused = tool->v2->focused_surface;
    if (focused && wl_resource_get_client(focused->resource) == event->seat_client->client) {
        wlr_cursor_set_surface(tool->kiosk->cursor, event->surface, event->hotspot_x,
                               event->hotspot_y);
    }
}

static void on_tool_destroy(void *owner, void *data) {
    struct tool *tool = owner;
    unhook_all(&tool->hooks);
    tool->v2->wlr_tool->data = NULL;
    free(tool);
}

static struct tool *tool_of(struct tablet *tablet, struct wlr_tablet_tool *wlr) {
    if (!wlr->data) {
        struct tool *tool = wlr->data = checked(calloc(1, sizeof *tool));
        tool->kiosk = tablet->kiosk;
        /* First, so that it runs before wlroots frees the tool's other half. */
        hook(&tool->hooks, &wlr->events.destroy, on_tool_destroy, tool);
        tool->v2 = checked(wlr_tablet_tool_create(tablet->manager, tablet->kiosk->seat, wlr));
        hook(&tool->hooks, &tool->v2->events.set_cursor, on_set_cursor, tool);
        hook(&tool->hooks, &tablet->kiosk->events.finish, on_tool_destroy, tool);
    }
    return wlr->data;
}

/* wlr_cursor cannot do this: an event may carry one axis, and turning needs both. */
static struct point position_of(const struct tool *tool) {
    const struct kiosk *kiosk = tool->kiosk;
    struct wlr_fbox turned;
    wlr_fbox_transform(&turned, &(struct wlr_fbox){tool->x, tool->y},
                       kiosk->screen ? kiosk->screen->transform : WL_OUTPUT_TRANSFORM_NORMAL, 1, 1);
    return (struct point){kiosk->screen_box.x + turned.x * kiosk->screen_box.width,
                          kiosk->screen_box.y + turned.y * kiosk->screen_box.height};
}

static void move(struct tablet *tablet, struct tool *tool, uint32_t time) {
    struct kiosk *kiosk = tablet->kiosk;
    struct point position = position_of(tool);
    wlr_cursor_warp_closest(kiosk->cursor, NULL, position.x, position.y);
    if (!tool->v2->is_down && !tool->holds_mouse_button) {
        struct hit hit = hit_test(kiosk, position);
        tool->origin = hit.origin;
        tool->is_mouse = !hit.surface || !wlr_surface_accepts_tablet_v2(hit.surface, tablet->v2);
        if (tool->is_mouse) {
            wlr_tablet_v2_tablet_tool_notify_proximity_out(tool->v2);
        } else {
            wlfit_tablet_v2_tablet_tool_notify_proximity_in(kiosk->wlfit, tool->v2, tablet->v2,
                                                            hit.surface);
        }
    }
    if (tool->is_mouse) {
        pointer_follow_cursor(kiosk, time);
        wlr_seat_pointer_notify_frame(kiosk->seat);
    } else {
        wlfit_tablet_v2_tablet_tool_notify_motion(
            kiosk->wlfit, tool->v2, position.x - tool->origin.x, position.y - tool->origin.y);
    }
}

static void on_proximity(void *tablet, void *data) {
    struct wlr_tablet_tool_proximity_event *event = data;
    struct tool *tool = tool_of(tablet, event->tool);
    if (event->state == WLR_TABLET_TOOL_PROXIMITY_OUT) {
        wlr_tablet_v2_tablet_tool_notify_proximity_out(tool->v2);
        return;
    }
    tool->x = event->x;
    tool->y = event->y;
    move(tablet, tool, event->time_msec);
}

static void on_axis(void *tablet, void *data) {
    struct wlr_tablet_tool_axis_event *event = data;
    struct tool *tool = tool_of(tablet, event->tool);
    uint32_t axes = event->updated_axes;
    tool->x = axes & WLR_TABLET_TOOL_AXIS_X ? event->x : tool->x;
    tool->y = axes & WLR_TABLET_TOOL_AXIS_Y ? event->y : tool->y;
    tool->tilt_x = axes & WLR_TABLET_TOOL_AXIS_TILT_X ? event->tilt_x : tool->tilt_x;
    tool->tilt_y = axes & WLR_TABLET_TOOL_AXIS_TILT_Y ? event->tilt_y : tool->tilt_y;
    if (axes & (WLR_TABLET_TOOL_AXIS_X | WLR_TABLET_TOOL_AXIS_Y)) {
        move(tablet, tool, event->time_msec);
    }
    if (axes & (WLR_TABLET_TOOL_AXIS_TILT_X | WLR_TABLET_TOOL_AXIS_TILT_Y)) {
        wlr_tablet_v2_tablet_tool_notify_tilt(tool->v2, tool->tilt_x, tool->tilt_y);
    }
    if (axes & WLR_TABLET_TOOL_AXIS_PRESSURE) {
        wlr_tablet_v2_tablet_tool_notify_pressure(tool->v2, event->pressure);
    }
    if (axes & WLR_TABLET_TOOL_AXIS_DISTANCE) {
        wlr_tablet_v2_tablet_tool_notify_distance(tool->v2, event->distance);
    }
    if (axes & WLR_TABLET_TOOL_AXIS_ROTATION) {
        wlr_tablet_v2_tablet_tool_notify_rotation(tool->v2, event->rotation);
    }
    if (axes & WLR_TABLET_TOOL_AXIS_SLIDER) {
        wlr_tablet_v2_tablet_tool_notify_slider(tool->v2, event->slider);
    }
    if (axes & WLR_TABLET_TOOL_AXIS_WHEEL) {
        wlr_tablet_v2_tablet_tool_notify_wheel(tool->v2, event->wheel_delta, 0);
    }
}

static void on_tip(void *tablet, void *data) {
    struct wlr_tablet_tool_tip_event *event = data;
    struct tool *tool = tool_of(tablet, event->tool);
    bool down = event->state == WLR_TABLET_TOOL_TIP_DOWN;
    if (tool->is_mouse) {
        tool->holds_mouse_button = down;
        pointer_button(tool->kiosk, event->time_msec, BTN_LEFT, down);
        wlr_seat_pointer_notify_frame(tool->kiosk->seat);
    } else if (down) {
        window_focus(hit_test(tool->kiosk, position_of(tool)).window);
        wlr_tablet_v2_tablet_tool_notify_down(tool->v2);
    } else {
        wlr_tablet_v2_tablet_tool_notify_up(tool->v2);
    }
}

static void on_button(void *tablet, void *data) {
    struct wlr_tablet_tool_button_event *event = data;
    wlr_tablet_v2_tablet_tool_notify_button(tool_of(tablet, event->tool)->v2, event->button,
                                            event->state == WLR_BUTTON_PRESSED
                                                ? ZWP_TABLET_PAD_V2_BUTTON_STATE_PRESSED
                                                : ZWP_TABLET_PAD_V2_BUTTON_STATE_RELEASED);
}

static void on_tablet_destroy(void *owner, void *data) {
    struct tablet *tablet = owner;
    unhook_all(&tablet->hooks);
    free(tablet);
}

static void on_new_device(void *owner, void *data) {
    struct tablets *tablets = owner;
    struct wlr_input_device *device = data;
    if (device->type != WLR_INPUT_DEVICE_TABLET) {
        return;
    }
    struct kiosk *kiosk = tablets->kiosk;
    struct wlr_tablet *wlr = wlr_tablet_from_input_device(device);
    struct tablet *tablet = checked(malloc(sizeof *tablet));
    *tablet = (struct tablet){kiosk, tablets->manager,
                              checked(wlr_tablet_create(tablets->manager, kiosk->seat, device))};
    hook(&tablet->hooks, &wlr->events.proximity, on_proximity, tablet);
    hook(&tablet->hooks, &wlr->events.axis, on_axis, tablet);
    hook(&tablet->hooks, &wlr->events.tip, on_tip, tablet);
    hook(&tablet->hooks, &wlr->events.button, on_button, tablet);
    hook(&tablet->hooks, &device->events.destroy, on_tablet_destroy, tablet);
    hook(&tablet->hooks, &kiosk->events.finish, on_tablet_destroy, tablet);
}

static void on_finish(void *owner, void *data) {
    struct tablets *tablets = owner;
    unhook_all(&tablets->hooks);
    free(tablets);
}

void tablet_init(struct kiosk *kiosk) {
    struct tablets *tablets = checked(malloc(sizeof *tablets));
    *tablets = (struct tablets){kiosk, checked(wlr_tablet_v2_create(kiosk->display))};
    hook(&tablets->hooks, &kiosk->events.new_device, on_new_device, tablets);
    hook(&tablets->hooks, &kiosk->events.finish, on_finish, tablets);
}
