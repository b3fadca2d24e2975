/* Builds the compositor, and takes it apart. */
#include "kiosk.h"

#include <stdio.h>
#include <string.h>
#include <wlr/backend.h>
#include <wlr/config.h>
#include <wlr/render/allocator.h>
#include <wlr/render/wlr_renderer.h>
#include <wlr/types/wlr_fractional_scale_v1.h>
#include <wlr/types/wlr_linux_dmabuf_v1.h>
#include <wlr/types/wlr_presentation_time.h>
#include <wlr/types/wlr_screencopy_v1.h>
#include <wlr/types/wlr_security_context_v1.h>
#include <wlr/types/wlr_single_pixel_buffer_v1.h>
#include <wlr/types/wlr_subcompositor.h>
#include <wlr/types/wlr_viewporter.h>
#include <wlr/types/wlr_xcursor_manager.h>

static bool is_privileged(const struct wl_global *global) {
    static const char *const names[] = {
        "wp_security_context_manager_v1",  "zwlr_output_manager_v1",
        "zwlr_screencopy_manager_v1",      "zwlr_virtual_pointer_manager_v1",
        "zwp_virtual_keyboard_manager_v1", "xwayland_shell_v1",
    };
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (strcmp(wl_global_get_interface(global)->name, names[i]) == 0) {
            return true;
        }
    }
    return false;
}

static bool filter_global(const struct wl_client *client, const struct wl_global *global,
                          void *owner) {
    struct kiosk *kiosk = owner;
    bool sandboxed = wlr_security_context_manager_v1_lookup_client(kiosk->security, client);
    return wlfit_filter_global(kiosk->wlfit, client, global, !sandboxed || !is_privileged(global));
}

/* A nested backend destroys itself when the compositor around it goes. */
static void on_backend_destroy(void *owner, void *data) {
    struct kiosk *kiosk = owner;
    unhook_all(&kiosk->backend_hooks);
    kiosk->backend = NULL;
    kiosk->session = NULL;
    wl_signal_emit_mutable(&kiosk->events.quit, NULL);
}

static bool open_backend(struct kiosk *kiosk, const struct wlfit_options *options) {
    kiosk->backend = wlfit_backend_autocreate(options, kiosk->loop, &kiosk->session);
    if (!kiosk->backend) {
        fputs("wlfit-kiosk: found no desktop and no screen; try WLR_BACKENDS=headless\n", stderr);
        return false;
    }
    hook(&kiosk->backend_hooks, &kiosk->backend->events.destroy, on_backend_destroy, kiosk);
    kiosk->renderer = wlr_renderer_autocreate(kiosk->backend);
    if (kiosk->renderer) {
        kiosk->allocator = wlr_allocator_autocreate(kiosk->backend, kiosk->renderer);
    }
    if (!kiosk->allocator || !wlr_renderer_init_wl_shm(kiosk->renderer, kiosk->display)) {
        fputs("wlfit-kiosk: cannot start a renderer; try WLR_RENDERER=pixman\n", stderr);
        return false;
    }
    return true;
}

static void create_scene(struct kiosk *kiosk) {
    kiosk->scene = checked(wlr_scene_create());
    kiosk->clickable = checked(wlr_scene_tree_create(&kiosk->scene->tree));
    kiosk->window_layer = checked(wlr_scene_tree_create(kiosk->clickable));
    kiosk->menu_layer = checked(wlr_scene_tree_create(kiosk->clickable));
    kiosk->drag_layer = checked(wlr_scene_tree_create(&kiosk->scene->tree));
    wl_list_init(&kiosk->windows);
}

static void create_globals(struct kiosk *kiosk) {
    struct wl_display *display = kiosk->display;
    kiosk->compositor = checked(wlr_compositor_create(display, 6, kiosk->renderer));
    checked(wlr_subcompositor_create(display));
    checked(wlr_viewporter_create(display));
    checked(wlr_fractional_scale_manager_v1_create(display, 1));
    checked(wlr_single_pixel_buffer_manager_v1_create(display));
    checked(wlr_presentation_create(display, kiosk->backend, 2));
    checked(wlr_screencopy_manager_v1_create(display));

    if (wlr_renderer_get_texture_formats(kiosk->renderer, WLR_BUFFER_CAP_DMABUF)) {
        struct wlr_linux_dmabuf_v1 *dmabuf =
            wlr_linux_dmabuf_v1_create_with_renderer(display, 4, kiosk->renderer);
        if (dmabuf) {
            wlr_scene_set_linux_dmabuf_v1(kiosk->scene, dmabuf);
        }
    }

    kiosk->security = checked(wlr_security_context_manager_v1_create(display));
    wlfit_attach_security_context(kiosk->wlfit, kiosk->security);
    wl_display_set_global_filter(display, filter_global, kiosk);
}

bool server_init(struct kiosk *kiosk, const struct wlfit_options *options) {
    wl_signal_init(&kiosk->events.screen_change);
    wl_signal_init(&kiosk->events.new_device);
    wl_signal_init(&kiosk->events.before_motion);
    wl_signal_init(&kiosk->events.quit);
    wl_signal_init(&kiosk->events.finish);
    if (!open_backend(kiosk, options)) {
        return false;
    }
    kiosk->wlfit = checked(wlfit_create(kiosk->display, options));
    kiosk->seat = checked(wlr_seat_create(kiosk->display, "seat0"));
    create_scene(kiosk);
    create_globals(kiosk);
    outputs_init(kiosk);
    pointer_init(kiosk);
    touch_init(kiosk);
    devices_init(kiosk);
    transfer_init(kiosk);
    xdg_shell_init(kiosk);

    constraints_init(kiosk);
    tablet_init(kiosk);
#if WLR_HAS_XWAYLAND
    xwayland_init(kiosk);
#endif
    return true;
}

void server_finish(struct kiosk *kiosk) {
    wl_signal_emit_mutable(&kiosk->events.finish, NULL);
    wl_display_destroy_clients(kiosk->display);
    wl_display_set_global_filter(kiosk->display, NULL, NULL);
    unhook_all(&kiosk->hooks);
    unhook_all(&kiosk->backend_hooks);
    if (kiosk->backend) {
        wlr_backend_destroy(kiosk->backend);
    }
    if (kiosk->pointer_refresh) {
        wl_event_source_remove(kiosk->pointer_refresh);
    }
    if (kiosk->scene) {
        wlr_scene_node_destroy(&kiosk->scene->tree.node);
        wlr_seat_destroy(kiosk->seat);
        wlr_cursor_destroy(kiosk->cursor);
        wlr_xcursor_manager_destroy(kiosk->cursor_theme);
    }
    wlr_allocator_destroy(kiosk->allocator);
    wlr_renderer_destroy(kiosk->renderer);
    wl_display_destroy(kiosk->display);
}
