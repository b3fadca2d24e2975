/* Wayland windows, their popups and their decorations. */
#include "kiosk.h"

#include <wlr/types/wlr_fractional_scale_v1.h>
#include <wlr/types/wlr_server_decoration.h>
#include <wlr/types/wlr_xdg_decoration_v1.h>
#include <wlr/types/wlr_xdg_shell.h>
#include <wlr/version.h>

/* The data of a wlr_xdg_surface is its scene tree, in which its popups go. */

struct toplevel {
    struct window window;
    struct wlr_xdg_toplevel *xdg;
    struct hooks hooks;
};

struct popup {
    struct kiosk *kiosk;
    struct wlr_xdg_popup *xdg;
    struct hooks hooks;
};

struct decoration {
    struct wlr_xdg_toplevel_decoration_v1 *xdg;
    struct hooks hooks;
};

static void activate(struct window *window, bool active) {
    struct toplevel *toplevel = wl_container_of(window, toplevel, window);
    wlr_xdg_toplevel_set_activated(toplevel->xdg, active);
}

static struct wlr_surface *parent_of(struct window *window) {
    struct toplevel *toplevel = wl_container_of(window, toplevel, window);
    return toplevel->xdg->parent ? toplevel->xdg->parent->base->surface : NULL;
}

static void place(struct toplevel *toplevel) {
    struct kiosk *kiosk = toplevel->window.kiosk;
    struct wlr_box geometry;
    wlfit_xdg_surface_get_geometry(kiosk->wlfit, toplevel->xdg->base, &geometry);
    toplevel->window.inset = (struct point){geometry.x, geometry.y};
    struct wlr_box box = toplevel->xdg->parent
                             ? centred_on_screen(kiosk, geometry.width, geometry.height)
                             : kiosk->screen_box;
    wlr_scene_node_set_position(&toplevel->window.tree->node, box.x, box.y);
}

/* Also the answer to a client that asks for another state. */
static void configure(void *owner, void *data) {
    struct toplevel *toplevel = owner;
    struct kiosk *kiosk = toplevel->window.kiosk;
    if (!toplevel->xdg->base->initialized) {
        return;
    }
    bool fullscreen = !toplevel->xdg->parent;
    struct wlr_box box = fullscreen ? kiosk->screen_box : (struct wlr_box){0};
    wlfit_xdg_toplevel_set_fullscreen(kiosk->wlfit, toplevel->xdg, fullscreen);
    wlfit_xdg_toplevel_set_size(kiosk->wlfit, toplevel->xdg, box.width, box.height);
    place(toplevel);
}

static void on_commit(void *owner, void *data) {
    struct toplevel *toplevel = owner;
    struct wlr_output *screen = toplevel->window.kiosk->screen;
    if (!toplevel->xdg->base->initial_commit) {
        place(toplevel);
        return;
    }
    /* The scene would tell the scale only after the first picture. */
    if (screen) {
        wlr_fractional_scale_v1_notify_scale(toplevel->window.surface, screen->scale);
    }
    configure(toplevel, NULL);
}

static void on_map(void *owner, void *data) {
    struct toplevel *toplevel = owner;
    window_map(&toplevel->window);
}

static void on_unmap(void *owner, void *data) {
    struct toplevel *toplevel = owner;
    window_unmap(&toplevel->window);
}

static void on_destroy(void *owner, void *data) {
    struct toplevel *toplevel = owner;
    unhook_all(&toplevel->hooks);
    toplevel->xdg->base->data = NULL;
    wlr_scene_node_destroy(&toplevel->window.tree->node);
    free(toplevel);
}

static void on_new_toplevel(void *owner, void *data) {
    struct kiosk *kiosk = owner;
    struct wlr_xdg_toplevel *xdg = data;
    struct wlr_surface *surface = xdg->base->surface;
    struct wlr_scene_tree *tree =
        checked(wlfit_scene_xdg_surface_create(kiosk->wlfit, kiosk->window_layer, xdg->base));
    xdg->base->data = tree;

    struct toplevel *toplevel = checked(malloc(sizeof *toplevel));
    *toplevel = (struct toplevel){
        .window = {kiosk, .surface = surface, .tree = tree, .activate = activate, parent_of},
        .xdg = xdg,
    };
    hook(&toplevel->hooks, &surface->events.commit, on_commit, toplevel);
    hook(&toplevel->hooks, &surface->events.map, on_map, toplevel);
    hook(&toplevel->hooks, &surface->events.unmap, on_unmap, toplevel);
    hook(&toplevel->hooks, &xdg->events.destroy, on_destroy, toplevel);
    hook(&toplevel->hooks, &xdg->events.request_fullscreen, configure, toplevel);
    hook(&toplevel->hooks, &xdg->events.request_maximize, configure, toplevel);
    hook(&toplevel->hooks, &xdg->events.set_parent, configure, toplevel);
    hook(&toplevel->hooks, &kiosk->events.screen_change, configure, toplevel);
}

static struct wlr_xdg_surface *parent_of_popup(struct wlr_xdg_popup *xdg) {
    return xdg->parent ? wlr_xdg_surface_try_from_wlr_surface(xdg->parent) : NULL;
}

static void keep_on_screen(void *owner, void *data) {
    struct popup *popup = owner;
    struct wlr_xdg_surface *root = popup->xdg->base;
    while (root && root->role == WLR_XDG_SURFACE_ROLE_POPUP && root->popup) {
        root = parent_of_popup(root->popup);
    }
    if (!root || !root->data || !popup->xdg->base->initialized) {
        return;
    }
    struct wlr_scene_tree *tree = root->data;
    struct wlr_box geometry;
    wlfit_xdg_surface_get_geometry(popup->kiosk->wlfit, root, &geometry);
    struct wlr_box room = popup->kiosk->screen_box;
    room.x += geometry.x - tree->node.x;
    room.y += geometry.y - tree->node.y;
    wlfit_xdg_popup_unconstrain_from_box(popup->kiosk->wlfit, popup->xdg, &room);
}

static void on_popup_commit(void *owner, void *data) {
    struct popup *popup = owner;
    if (popup->xdg->base->initial_commit) {
        keep_on_screen(popup, NULL);
    }
}

static void on_popup_shown_or_hidden(void *kiosk, void *data) {
    pointer_refresh_soon(kiosk);
}

static void on_popup_destroy(void *owner, void *data) {
    struct popup *popup = owner;
    struct wlr_scene_tree *tree = popup->xdg->base->data;
    wlr_scene_node_destroy(&tree->node);
}

/* The tree goes with the popup or with its parent, whichever is first. */
static void on_popup_tree_destroy(void *owner, void *data) {
    struct popup *popup = owner;
    unhook_all(&popup->hooks);
    popup->xdg->base->data = NULL;
    free(popup);
}

static void on_new_popup(void *owner, void *data) {
    struct kiosk *kiosk = owner;
    struct wlr_xdg_popup *xdg = data;
    struct wlr_xdg_surface *parent = parent_of_popup(xdg);
    if (!parent || !parent->data) {
        return;
    }
    struct wlr_scene_tree *tree =
        checked(wlfit_scene_xdg_surface_create(kiosk->wlfit, parent->data, xdg->base));
    xdg->base->data = tree;

    struct wlr_surface *surface = xdg->base->surface;
    struct popup *popup = checked(malloc(sizeof *popup));
    *popup = (struct popup){kiosk, xdg};
    hook(&popup->hooks, &surface->events.commit, on_popup_commit, popup);
    hook(&popup->hooks, &surface->events.map, on_popup_shown_or_hidden, kiosk);
    hook(&popup->hooks, &surface->events.unmap, on_popup_shown_or_hidden, kiosk);
    hook(&popup->hooks, &xdg->events.reposition, keep_on_screen, popup);
    hook(&popup->hooks, &xdg->events.destroy, on_popup_destroy, popup);
    hook(&popup->hooks, &tree->node.events.destroy, on_popup_tree_destroy, popup);
}

/* The server side draws none, so the screen has no title bar. */
static void claim_decoration(void *owner, void *data) {
    struct decoration *decoration = owner;
    if (decoration->xdg->toplevel->base->initialized) {
        wlr_xdg_toplevel_decoration_v1_set_mode(decoration->xdg,
                                                WLR_XDG_TOPLEVEL_DECORATION_V1_MODE_SERVER_SIDE);
    }
}

static void on_decorated_commit(void *owner, void *data) {
    struct decoration *decoration = owner;
    if (decoration->xdg->toplevel->base->initial_commit) {
        claim_decoration(decoration, NULL);
    }
}

static void on_decoration_destroy(void *owner, void *data) {
    struct decoration *decoration = owner;
    unhook_all(&decoration->hooks);
    free(decoration);
}

static void on_new_decoration(void *owner, void *data) {
    struct wlr_xdg_toplevel_decoration_v1 *xdg = data;
    struct wlr_surface *surface = xdg->toplevel->base->surface;
    struct decoration *decoration = checked(malloc(sizeof *decoration));
    *decoration = (struct decoration){xdg};
    hook(&decoration->hooks, &surface->events.commit, on_decorated_commit, decoration);
    hook(&decoration->hooks, &xdg->events.request_mode, claim_decoration, decoration);
    hook(&decoration->hooks, &xdg->events.destroy, on_decoration_destroy, decoration);
    claim_decoration(decoration, NULL);
}

void xdg_shell_init(struct kiosk *kiosk) {
    struct wlr_xdg_shell *shell = checked(wlr_xdg_shell_create(kiosk->display, 5));
    hook(&kiosk->hooks, &shell->events.new_toplevel, on_new_toplevel, kiosk);
    hook(&kiosk->hooks, &shell->events.new_popup, on_new_popup, kiosk);

#if WLR_VERSION_MINOR >= 21
    struct wlr_xdg_decoration_manager_v1 *decorations =
        checked(wlr_xdg_decoration_manager_v1_create(kiosk->display, 1));
#else
    struct wlr_xdg_decoration_manager_v1 *decorations =
        checked(wlr_xdg_decoration_manager_v1_create(kiosk->display));
#endif
    hook(&kiosk->hooks, &decorations->events.new_toplevel_decoration, on_new_decoration, kiosk);
    /* GTK knows only KDE's older protocol. */
    wlr_server_decoration_manager_set_default_mode(
        checked(wlr_server_decoration_manager_create(kiosk->display)),
        WLR_SERVER_DECORATION_MANAGER_MODE_SERVER);
}
