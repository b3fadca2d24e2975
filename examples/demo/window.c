/* The window: a toplevel for the scene, and a synchronized subsurface for the panel. */
#include "demo.h"

#include "fractional-scale-v1-client-protocol.h"
#include "viewporter-client-protocol.h"
#include "xdg-decoration-unstable-v1-client-protocol.h"
#include "xdg-shell-client-protocol.h"

static void on_configure(void *data, struct xdg_surface *surface, uint32_t serial) {
    struct demo *demo = data;
    xdg_surface_ack_configure(surface, serial);
    demo->configured = true;
}

/* The size is ignored: meeting it is the compositor's job now. */
static void on_toplevel_configure(void *data, struct xdg_toplevel *toplevel, int32_t width,
                                  int32_t height, struct wl_array *states) {
    struct demo *demo = data;
    demo->settings.fullscreen = false;
    uint32_t *state;
    wl_array_for_each(state, states) {
        demo->settings.fullscreen |= *state == XDG_TOPLEVEL_STATE_FULLSCREEN;
    }
}

static void on_close(void *data, struct xdg_toplevel *toplevel) {
    struct demo *demo = data;
    demo->done = true;
}

static void on_scale(void *data, struct wp_fractional_scale_v1 *object, uint32_t in_120ths) {
    struct demo *demo = data;
    demo->scale = in_120ths / 120.0;
}

static void layer_init(struct layer *layer, const struct globals *globals) {
    layer->surface = wl_compositor_create_surface(globals->compositor);
    scaling_init(&layer->scaling, globals->wlfit, layer->surface);
}

static void layer_finish(struct layer *layer) {
    scaling_finish(&layer->scaling);
    wl_surface_destroy(layer->surface);
    buffers_finish(&layer->buffers);
}

static void open_panel(struct demo *demo) {
    static const struct wp_fractional_scale_v1_listener scale_listener = {on_scale};
    const struct globals *globals = &demo->globals;
    layer_init(&demo->panel, globals);
    struct wl_surface *surface = demo->panel.surface;
    demo->subsurface =
        wl_subcompositor_get_subsurface(globals->subcompositor, surface, demo->scene.surface);

    /* The pointer goes through to the scene. */
    struct wl_region *nowhere = wl_compositor_create_region(globals->compositor);
    wl_surface_set_input_region(surface, nowhere);
    wl_region_destroy(nowhere);

    if (globals->viewporter && globals->scales) {
        demo->viewport = wp_viewporter_get_viewport(globals->viewporter, surface);
        demo->fractional_scale =
            wp_fractional_scale_manager_v1_get_fractional_scale(globals->scales, surface);
        wp_fractional_scale_v1_add_listener(demo->fractional_scale, &scale_listener, demo);
    }
}

void window_open(struct demo *demo) {
    static const struct xdg_surface_listener surface_listener = {on_configure};
    static const struct xdg_toplevel_listener toplevel_listener = {on_toplevel_configure, on_close};
    const struct globals *globals = &demo->globals;
    layer_init(&demo->scene, globals);
    open_panel(demo);
    demo->xdg_surface = xdg_wm_base_get_xdg_surface(globals->shell, demo->scene.surface);
    xdg_surface_add_listener(demo->xdg_surface, &surface_listener, demo);
    demo->toplevel = xdg_surface_get_toplevel(demo->xdg_surface);
    xdg_toplevel_add_listener(demo->toplevel, &toplevel_listener, demo);
    xdg_toplevel_set_app_id(demo->toplevel, "wlfit-demo");
    xdg_toplevel_set_title(demo->toplevel, "wlfit test card");
    if (globals->decorations) {
        demo->decoration = zxdg_decoration_manager_v1_get_toplevel_decoration(globals->decorations,
                                                                              demo->toplevel);
        zxdg_toplevel_decoration_v1_set_mode(demo->decoration,
                                             ZXDG_TOPLEVEL_DECORATION_V1_MODE_SERVER_SIDE);
    }
    if (demo->settings.fullscreen) {
        window_set_fullscreen(demo, true);
    }
    wl_surface_commit(demo->scene.surface);
}

void window_set_fullscreen(struct demo *demo, bool fullscreen) {
    if (fullscreen) {
        xdg_toplevel_set_fullscreen(demo->toplevel, NULL);
    } else {
        xdg_toplevel_unset_fullscreen(demo->toplevel);
    }
}

void window_close(struct demo *demo) {
    if (demo->frame_callback) {
        wl_callback_destroy(demo->frame_callback);
    }
    if (demo->viewport) {
        wp_viewport_destroy(demo->viewport);
        wp_fractional_scale_v1_destroy(demo->fractional_scale);
    }
    if (demo->decoration) {
        zxdg_toplevel_decoration_v1_destroy(demo->decoration);
    }
    wl_subsurface_destroy(demo->subsurface);
    xdg_toplevel_destroy(demo->toplevel);
    xdg_surface_destroy(demo->xdg_surface);
    layer_finish(&demo->panel);
    layer_finish(&demo->scene);
}
