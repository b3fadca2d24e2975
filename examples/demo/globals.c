/* Finds what the compositor offers. */
#include "demo.h"

#include "cursor-shape-v1-client-protocol.h"
#include "fractional-scale-v1-client-protocol.h"
#include "viewporter-client-protocol.h"
#include "xdg-decoration-unstable-v1-client-protocol.h"
#include "xdg-shell-client-protocol.h"

#include <stdio.h>
#include <string.h>

static void on_ping(void *data, struct xdg_wm_base *shell, uint32_t serial) {
    xdg_wm_base_pong(shell, serial);
}

static void on_global(void *data, struct wl_registry *registry, uint32_t name,
                      const char *interface, uint32_t version) {
    struct demo *demo = data;
    struct globals *globals = &demo->globals;
#define BIND(member, type, wanted)                                                                 \
    if (!globals->member && strcmp(interface, type##_interface.name) == 0 &&                       \
        version >= (wanted)) {                                                                     \
        globals->member = wl_registry_bind(registry, name, &type##_interface, wanted);             \
    }
    BIND(compositor, wl_compositor, 4)
    BIND(subcompositor, wl_subcompositor, 1)
    BIND(shm, wl_shm, 1)
    BIND(shell, xdg_wm_base, 1)
    BIND(wlfit, wlfit_manager_v1, 1)
    BIND(viewporter, wp_viewporter, 1)
    BIND(scales, wp_fractional_scale_manager_v1, 1)
    BIND(decorations, zxdg_decoration_manager_v1, 1)
    BIND(cursor_shapes, wp_cursor_shape_manager_v1, 1)
    BIND(seat, wl_seat, 3)
#undef BIND
}

static void on_global_remove(void *data, struct wl_registry *registry, uint32_t name) {}

bool globals_bind(struct demo *demo, struct wl_display *display) {
    static const struct wl_registry_listener registry_listener = {on_global, on_global_remove};
    static const struct xdg_wm_base_listener shell_listener = {on_ping};
    struct globals *globals = &demo->globals;
    globals->registry = wl_display_get_registry(display);
    wl_registry_add_listener(globals->registry, &registry_listener, demo);
    wl_display_roundtrip(display);
    if (!globals->wlfit) {
        fputs("wlfit-demo: the compositor runs without wlfit; try: wlfit-kiosk -- wlfit-demo\n",
              stderr);
        return false;
    }
    if (!globals->compositor || !globals->subcompositor || !globals->shm || !globals->shell) {
        fputs("wlfit-demo: the compositor lacks wl_compositor 4, wl_subcompositor, wl_shm or "
              "xdg_wm_base\n",
              stderr);
        return false;
    }
    xdg_wm_base_add_listener(globals->shell, &shell_listener, NULL);
    return true;
}

/* The connection is about to close, so the compositor need not be told. */
void globals_finish(struct globals *globals) {
    void *all[] = {globals->registry,      globals->compositor, globals->subcompositor,
                   globals->shm,           globals->shell,      globals->wlfit,
                   globals->viewporter,    globals->scales,     globals->decorations,
                   globals->cursor_shapes, globals->seat};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++) {
        if (all[i]) {
            wl_proxy_destroy(all[i]);
        }
    }
}
