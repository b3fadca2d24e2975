/* Stacking and focus, for the windows of every shell. */
#include "kiosk.h"

struct window *focused_window(struct kiosk *kiosk) {
    struct window *window = NULL;
    return wl_list_empty(&kiosk->windows) ? NULL
                                          : wl_container_of(kiosk->windows.next, window, link);
}

/* wlroots refuses a loop of parents, so this ends. */
static void raise_with_dialogs(struct window *window) {
    wlr_scene_node_raise_to_top(&window->tree->node);
    struct window *other;
    wl_list_for_each_reverse(other, &window->kiosk->windows, link) {
        if (other->parent(other) == window->surface) {
            raise_with_dialogs(other);
        }
    }
}

static void give_focus(struct window *window) {
    raise_with_dialogs(window);
    window->activate(window, true);
    keyboard_focus(window->kiosk, window->surface);
}

void window_focus(struct window *window) {
    if (!window || window == focused_window(window->kiosk)) {
        return;
    }
    wl_list_remove(&window->link);
    window_map(window);
}

void window_map(struct window *window) {
    struct window *previous = focused_window(window->kiosk);
    if (previous) {
        previous->activate(previous, false);
    }
    window->tree->node.data = window;
    wl_list_insert(&window->kiosk->windows, &window->link);
    give_focus(window);
    pointer_refresh_soon(window->kiosk);
}

void window_unmap(struct window *window) {
    struct kiosk *kiosk = window->kiosk;
    bool had_focus = window == focused_window(kiosk);
    window->tree->node.data = NULL;
    wl_list_remove(&window->link);
    if (wl_list_empty(&kiosk->windows)) {
        keyboard_focus(kiosk, NULL);
    } else if (had_focus) {
        give_focus(focused_window(kiosk));
    }
    pointer_refresh_soon(kiosk);
}

struct wlr_box centred_on_screen(const struct kiosk *kiosk, int width, int height) {
    const struct wlr_box *screen = &kiosk->screen_box;
    return (struct wlr_box){screen->x + (screen->width - width) / 2,
                            screen->y + (screen->height - height) / 2, width, height};
}

struct hit hit_test(struct kiosk *kiosk, struct point position) {
    struct hit hit = {0};
    struct wlr_scene_node *node = wlr_scene_node_at(&kiosk->clickable->node, position.x, position.y,
                                                    &hit.local.x, &hit.local.y);
    if (!node || node->type != WLR_SCENE_NODE_BUFFER) {
        return hit;
    }
    struct wlr_scene_surface *scene_surface =
        wlr_scene_surface_try_from_buffer(wlr_scene_buffer_from_node(node));
    hit.surface = scene_surface ? scene_surface->surface : NULL;
    hit.origin = (struct point){position.x - hit.local.x, position.y - hit.local.y};
    for (; node->parent; node = &node->parent->node) {
        if (node->parent == kiosk->window_layer) {
            hit.window = node->data;
        }
    }
    return hit;
}
