/* Optional: what games need of a mouse. A locked or confined pointer, and relative motion. */
#include "kiosk.h"

#include <math.h>
#include <wlr/types/wlr_pointer_constraints_v1.h>
#include <wlr/types/wlr_relative_pointer_v1.h>
#include <wlr/util/region.h>

struct constraints {
    struct kiosk *kiosk;
    struct wlr_pointer_constraints_v1 *manager;
    struct wlr_relative_pointer_manager_v1 *relative;
    struct wlr_pointer_constraint_v1 *active;
    struct wl_event_source *update;
    struct hooks hooks;
    struct hooks active_hooks;
};

static struct point origin_of(struct kiosk *kiosk, struct wlr_surface *surface) {
    struct window *window = focused_window(kiosk);
    if (!window || window->surface != surface) {
        return kiosk->pointer_origin;
    }
    return (struct point){window->tree->node.x - window->inset.x,
                          window->tree->node.y - window->inset.y};
}

/* That of the focused window, or of its subsurface under the pointer. */
static struct wlr_pointer_constraint_v1 *wanted_constraint(struct constraints *constraints) {
    struct wlr_seat *seat = constraints->kiosk->seat;
    struct wlr_surface *focused = seat->keyboard_state.focused_surface;
    struct wlr_surface *hovered = seat->pointer_state.focused_surface;
    struct wlr_pointer_constraint_v1 *wanted =
        wlr_pointer_constraints_v1_constraint_for_surface(constraints->manager, focused, seat);
    if (!wanted && hovered && wlr_surface_get_root_surface(hovered) == focused) {
        return wlr_pointer_constraints_v1_constraint_for_surface(constraints->manager, hovered,
                                                                 seat);
    }
    return wanted;
}

static void warp(struct constraints *constraints, double x, double y) {
    struct point origin = origin_of(constraints->kiosk, constraints->active->surface);
    wlr_cursor_warp_closest(constraints->kiosk->cursor, NULL, origin.x + x, origin.y + y);
    pointer_refresh_soon(constraints->kiosk);
}

static struct point cursor_on_surface(struct constraints *constraints) {
    struct wlr_cursor *cursor = constraints->kiosk->cursor;
    struct point origin = origin_of(constraints->kiosk, constraints->active->surface);
    return (struct point){cursor->x - origin.x, cursor->y - origin.y};
}

static void bring_inside(struct constraints *constraints) {
    pixman_region32_t *region = &constraints->active->region;
    struct point at = cursor_on_surface(constraints);
    int count;
    const pixman_box32_t *box = pixman_region32_rectangles(region, &count);
    if (count > 0 &&
        !pixman_region32_contains_point(region, (int)floor(at.x), (int)floor(at.y), NULL)) {
        warp(constraints, fmin(fmax(at.x, box->x1), box->x2 - 1),
             fmin(fmax(at.y, box->y1), box->y2 - 1));
    }
}

static void release(void *owner, void *data) {
    struct constraints *constraints = owner;
    const struct wlr_pointer_constraint_v1_state *state = &constraints->active->current;
    struct window *window = focused_window(constraints->kiosk);
    if (state->cursor_hint.enabled && window &&
        window->surface == wlr_surface_get_root_surface(constraints->active->surface)) {
        warp(constraints, state->cursor_hint.x, state->cursor_hint.y);
    }
    unhook_all(&constraints->active_hooks);
    constraints->active = NULL;
}

static void update_soon(void *owner, void *data);

static void update(struct constraints *constraints) {
    struct wlr_pointer_constraint_v1 *wanted = wanted_constraint(constraints);
    struct wlr_pointer_constraint_v1 *previous = constraints->active;
    if (previous && previous != wanted) {
        release(constraints, NULL);
        wlr_pointer_constraint_v1_send_deactivated(previous);
    }
    if (!wanted) {
        return;
    }
    constraints->active = wanted;
    bring_inside(constraints);
    if (wanted != previous) {
        hook(&constraints->active_hooks, &wanted->events.destroy, release, constraints);
        hook(&constraints->active_hooks, &wanted->events.set_region, update_soon, constraints);
        wlr_pointer_constraint_v1_send_activated(wanted);
    }
}

static void on_idle(void *owner) {
    struct constraints *constraints = owner;
    constraints->update = NULL;
    update(constraints);
}

/* Not at once: deactivation may destroy a constraint that wlroots is still working on. */
static void update_soon(void *owner, void *data) {
    struct constraints *constraints = owner;
    if (!constraints->update) {
        constraints->update = wl_event_loop_add_idle(constraints->kiosk->loop, on_idle, owner);
    }
}

static void before_motion(void *owner, void *data) {
    struct constraints *constraints = owner;
    struct motion *motion = data;
    wlfit_relative_pointer_manager_v1_send_relative_motion(
        constraints->kiosk->wlfit, constraints->relative, constraints->kiosk->seat,
        (uint64_t)motion->time * 1000, motion->delta.x, motion->delta.y, motion->unaccelerated.x,
        motion->unaccelerated.y);
    update(constraints);
    if (!constraints->active) {
        return;
    }
    motion->locked = constraints->active->type == WLR_POINTER_CONSTRAINT_V1_LOCKED;
    struct point from = cursor_on_surface(constraints);
    struct point to;
    if (wlr_region_confine(&constraints->active->region, from.x, from.y, from.x + motion->delta.x,
                           from.y + motion->delta.y, &to.x, &to.y)) {
        motion->delta = (struct point){to.x - from.x, to.y - from.y};
    }
}

static void on_finish(void *owner, void *data) {
    struct constraints *constraints = owner;
    if (constraints->update) {
        wl_event_source_remove(constraints->update);
    }
    unhook_all(&constraints->active_hooks);
    unhook_all(&constraints->hooks);
    free(constraints);
}

void constraints_init(struct kiosk *kiosk) {
    struct constraints *constraints = checked(malloc(sizeof *constraints));
    *constraints = (struct constraints){
        .kiosk = kiosk,
        .manager = checked(wlr_pointer_constraints_v1_create(kiosk->display)),
        .relative = checked(wlr_relative_pointer_manager_v1_create(kiosk->display)),
    };
    wlfit_attach_pointer_constraints(kiosk->wlfit, constraints->manager);
    struct hooks *hooks = &constraints->hooks;
    hook(hooks, &constraints->manager->events.new_constraint, update_soon, constraints);
    hook(hooks, &kiosk->seat->keyboard_state.events.focus_change, update_soon, constraints);
    hook(hooks, &kiosk->seat->pointer_state.events.focus_change, update_soon, constraints);
    hook(hooks, &kiosk->events.before_motion, before_motion, constraints);
    hook(hooks, &kiosk->events.finish, on_finish, constraints);
}
