/* Optional: X11 programs. Xwayland starts when the first one connects. */
#include "kiosk.h"

#include <wlr/util/log.h>
#include <wlr/xwayland.h>

struct x11 {
    struct wlr_xwayland *wlr;
    struct hooks hooks;
};

/* One that is override-redirect, such as a menu, places itself and is not among the windows. */
struct x11_window {
    struct window window; /* has a tree while it is mapped */
    struct wlr_xwayland_surface *wlr;
    bool listed;
    struct hooks hooks;
    struct hooks surface_hooks;
};

static void activate(struct window *window, bool active) {
    struct x11_window *x11 = wl_container_of(window, x11, window);
    wlr_xwayland_surface_activate(x11->wlr, active);
    if (active && !x11->wlr->override_redirect) {
        wlr_xwayland_surface_restack(x11->wlr, NULL, XCB_STACK_MODE_ABOVE);
    }
}

static struct wlr_surface *parent_of(struct window *window) {
    struct x11_window *x11 = wl_container_of(window, x11, window);
    return x11->wlr->parent ? x11->wlr->parent->surface : NULL;
}

static void place(void *owner, void *data) {
    struct x11_window *x11 = owner;
    if (x11->window.tree) {
        wlr_scene_node_set_position(&x11->window.tree->node, x11->wlr->x, x11->wlr->y);
    }
}

/* Only a dialog gets the size that it wants. */
static void configure_wanting(struct x11_window *x11, int width, int height) {
    struct kiosk *kiosk = x11->window.kiosk;
    if (!x11->wlr->override_redirect) {
        bool fullscreen = !x11->wlr->parent && !wlr_box_empty(&kiosk->screen_box);
        struct wlr_box box =
            fullscreen ? kiosk->screen_box : centred_on_screen(kiosk, width, height);
        wlfit_xwayland_surface_set_fullscreen(kiosk->wlfit, x11->wlr, fullscreen);
        wlfit_xwayland_surface_configure(kiosk->wlfit, x11->wlr, (int16_t)box.x, (int16_t)box.y,
                                         (uint16_t)box.width, (uint16_t)box.height);
    }
    place(x11, NULL);
}

static void configure(void *owner, void *data) {
    struct x11_window *x11 = owner;
    configure_wanting(x11, x11->wlr->width, x11->wlr->height);
}

static void configure_if_mapped(void *owner, void *data) {
    struct x11_window *x11 = owner;
    if (x11->window.tree) {
        configure(x11, NULL);
    }
}

/* Until it is mapped, a window may yet turn out to be a dialog. */
static void on_request_configure(void *owner, void *data) {
    struct x11_window *x11 = owner;
    struct wlr_xwayland_surface_configure_event *event = data;
    if (x11->listed) {
        configure_wanting(x11, event->width, event->height);
    } else {
        wlfit_xwayland_surface_configure(x11->window.kiosk->wlfit, x11->wlr, event->x, event->y,
                                         event->width, event->height);
    }
}

static void on_map(void *owner, void *data) {
    struct x11_window *x11 = owner;
    struct window *window = &x11->window;
    struct kiosk *kiosk = window->kiosk;
    window->surface = x11->wlr->surface;
    x11->listed = !x11->wlr->override_redirect;
    window->tree =
        checked(wlr_scene_tree_create(x11->listed ? kiosk->window_layer : kiosk->menu_layer));
    if (x11->listed) {
        checked(wlfit_scene_subsurface_tree_create(kiosk->wlfit, window->tree, window->surface));
        window_map(window);
    } else {
        checked(wlfit_scene_surface_create(kiosk->wlfit, window->tree, window->surface));
        if (!focused_window(kiosk) &&
            wlr_xwayland_surface_override_redirect_wants_focus(x11->wlr)) {
            keyboard_focus(kiosk, window->surface);
        }
    }
    configure(x11, NULL);
    pointer_refresh_soon(kiosk);
}

static void on_unmap(void *owner, void *data) {
    struct x11_window *x11 = owner;
    if (x11->listed) {
        window_unmap(&x11->window);
    }
    if (x11->window.tree) {
        wlr_scene_node_destroy(&x11->window.tree->node);
    }
    x11->window.tree = NULL;
    x11->listed = false;
    pointer_refresh_soon(x11->window.kiosk);
}

static void on_set_override_redirect(void *owner, void *data) {
    struct x11_window *x11 = owner;
    if (x11->window.tree) {
        on_unmap(x11, NULL);
        on_map(x11, NULL);
    }
}

static void on_associate(void *owner, void *data) {
    struct x11_window *x11 = owner;
    hook(&x11->surface_hooks, &x11->wlr->surface->events.map, on_map, x11);
    hook(&x11->surface_hooks, &x11->wlr->surface->events.unmap, on_unmap, x11);
}

static void on_dissociate(void *owner, void *data) {
    struct x11_window *x11 = owner;
    unhook_all(&x11->surface_hooks);
}

static void on_destroy(void *owner, void *data) {
    struct x11_window *x11 = owner;
    unhook_all(&x11->hooks);
    free(x11);
}

static void on_new_surface(void *owner, void *data) {
    struct kiosk *kiosk = owner;
    struct wlr_xwayland_surface *wlr = data;
    struct x11_window *x11 = checked(malloc(sizeof *x11));
    *x11 = (struct x11_window){{kiosk, .activate = activate, .parent = parent_of}, wlr};
    hook(&x11->hooks, &wlr->events.associate, on_associate, x11);
    hook(&x11->hooks, &wlr->events.dissociate, on_dissociate, x11);
    hook(&x11->hooks, &wlr->events.destroy, on_destroy, x11);
    hook(&x11->hooks, &wlr->events.request_configure, on_request_configure, x11);
    hook(&x11->hooks, &wlr->events.request_fullscreen, configure_if_mapped, x11);
    hook(&x11->hooks, &wlr->events.set_parent, configure_if_mapped, x11);
    hook(&x11->hooks, &wlr->events.set_geometry, place, x11);
    hook(&x11->hooks, &wlr->events.set_override_redirect, on_set_override_redirect, x11);
    hook(&x11->hooks, &kiosk->events.screen_change, configure_if_mapped, x11);
}

static void on_finish(void *owner, void *data) {
    struct x11 *x11 = owner;
    unhook_all(&x11->hooks);
    wlr_xwayland_destroy(x11->wlr);
    free(x11);
}

void xwayland_init(struct kiosk *kiosk) {
    struct wlr_xwayland *wlr = wlr_xwayland_create(kiosk->display, kiosk->compositor, true);
    if (!wlr) {
        wlr_log(WLR_ERROR, "Going on without Xwayland; X11 programs will not run");
        return;
    }
    wlfit_attach_xwayland(kiosk->wlfit, wlr);
    wlr_xwayland_set_seat(wlr, kiosk->seat);
    kiosk->x11_display = wlr->display_name;

    struct x11 *x11 = checked(malloc(sizeof *x11));
    *x11 = (struct x11){wlr};
    hook(&x11->hooks, &wlr->events.new_surface, on_new_surface, kiosk);
    hook(&x11->hooks, &kiosk->events.finish, on_finish, x11);
}
