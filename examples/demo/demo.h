/* wlfit-demo: a scaled, dynamic-resolution scene under a panel at native resolution. */
#ifndef DEMO_DEMO_H
#define DEMO_DEMO_H

#include "buffers.h"
#include "scaling.h"
#include "settings.h"

/* Those from the viewporter on are NULL if the compositor lacks them. */
struct globals {
    struct wl_registry *registry;
    struct wl_compositor *compositor;
    struct wl_subcompositor *subcompositor;
    struct wl_shm *shm;
    struct xdg_wm_base *shell;
    struct wlfit_manager_v1 *wlfit;
    struct wp_viewporter *viewporter;
    struct wp_fractional_scale_manager_v1 *scales;
    struct zxdg_decoration_manager_v1 *decorations;
    struct wp_cursor_shape_manager_v1 *cursor_shapes;
    struct wl_seat *seat;
};

struct layer {
    struct wl_surface *surface;
    struct scaling scaling;
    struct buffers buffers;
};

struct input {
    struct wl_pointer *pointer;
    struct wp_cursor_shape_device_v1 *cursor;
    struct wl_keyboard *keyboard;
    struct xkb_state *keys;
    bool hovering;
    double x, y; /* as fractions of the source, which may have another size by the next frame */
};

struct demo {
    struct settings settings;
    struct globals globals;
    struct input input;

    struct layer scene;
    struct xdg_surface *xdg_surface;
    struct xdg_toplevel *toplevel;
    struct zxdg_toplevel_decoration_v1 *decoration;

    struct layer panel;
    struct wl_subsurface *subsurface;
    struct wp_viewport *viewport;
    struct wp_fractional_scale_v1 *fractional_scale;
    double scale; /* 0 until the compositor prefers one */

    struct wl_callback *frame_callback; /* NULL when a frame is due */
    struct rect source;
    int64_t frame;
    bool configured;
    bool done;
};

/* The panel's size in logical units, where it has the room. */
enum { PANEL_WIDTH = 380, PANEL_HEIGHT = 392 };

/* globals.c. Binding says on standard error what is missing. */
bool globals_bind(struct demo *demo, struct wl_display *display);
void globals_finish(struct globals *globals);

/* window.c */
void window_open(struct demo *demo);
void window_set_fullscreen(struct demo *demo, bool fullscreen);
void window_close(struct demo *demo);

/* input.c */
void input_init(struct demo *demo);
void input_finish(struct input *input);

/* frame.c. Does nothing while the compositor holds every buffer. */
void present_frame(struct demo *demo);

/* card.c and panel.c */
void draw_card(cairo_t *cairo, const struct demo *demo);
void draw_panel(cairo_t *cairo, const struct demo *demo);

#endif
