/*
 * wlfit-kiosk: a compositor that gives the whole screen to one program.
 *
 * All that scaling needs of it is the calls that start with wlfit_. To drop a feature, delete
 * constraints.c, tablet.c or xwayland.c and its one call in server.c.
 */
#ifndef KIOSK_KIOSK_H
#define KIOSK_KIOSK_H

#include "compat.h"
#include "hooks.h"

#include <stdlib.h>
#include <wlfit/wlfit.h>
#include <wlr/types/wlr_compositor.h>
#include <wlr/types/wlr_cursor.h>
#include <wlr/types/wlr_output_layout.h>
#include <wlr/types/wlr_scene.h>
#include <wlr/types/wlr_seat.h>

/* In layout units. */
struct point {
    double x, y;
};

struct kiosk {
    struct wl_display *display;
    struct wl_event_loop *loop;
    struct wlfit_context *wlfit;
    struct wlr_backend *backend;
    struct wlr_session *session; /* NULL unless on DRM */
    struct wlr_renderer *renderer;
    struct wlr_allocator *allocator;
    struct wlr_compositor *compositor;
    struct wlr_security_context_manager_v1 *security;
    const char *x11_display; /* NULL without Xwayland */

    struct wlr_scene *scene;
    struct wlr_scene_tree *clickable; /* holds the next two */
    struct wlr_scene_tree *window_layer;
    struct wlr_scene_tree *menu_layer;
    struct wlr_scene_tree *drag_layer;
    struct wl_list windows; /* those that are mapped, the focused one first */

    struct wlr_output_layout *layout;
    struct wlr_output_manager_v1 *output_manager;
    struct wl_list outputs;    /* the oldest first */
    struct wlr_output *screen; /* the first enabled output, or NULL */
    struct wlr_box screen_box; /* outlasts the screen, so that windows keep their size */

    struct wlr_seat *seat;
    struct wlr_cursor *cursor;
    struct wlr_xcursor_manager *cursor_theme;
    struct wl_list devices;
    struct wl_list fingers;
    struct point pointer_origin; /* of the surface that the pointer is on, or is held by */
    struct wl_event_source *pointer_refresh;

    struct hooks hooks;
    struct hooks backend_hooks;
    struct {
        struct wl_signal screen_change;
        struct wl_signal new_device;    /* struct wlr_input_device */
        struct wl_signal before_motion; /* struct motion, which a listener may shorten */
        struct wl_signal quit;          /* there is nowhere left to show anything */
        struct wl_signal finish;        /* the last chance to let go of wlroots' objects */
    } events;
};

struct motion {
    uint32_t time;
    struct point delta;
    struct point unaccelerated;
    bool locked;
};

/* A window of any shell. */
struct window {
    struct kiosk *kiosk;
    struct wl_list link;
    struct wlr_surface *surface;
    struct wlr_scene_tree *tree;
    struct point inset; /* of the window within its surface */
    void (*activate)(struct window *window, bool active);
    struct wlr_surface *(*parent)(struct window *window);
};

struct hit {
    struct wlr_surface *surface; /* NULL if there is none */
    struct window *window;       /* NULL for an X11 menu too */
    struct point local;
    struct point origin;
};

/* flags.c. Returns the program and its arguments. Exits on --help, --version and a bad flag. */
char **parse_flags(char **arguments, struct wlfit_options *options);

/* server.c. Finish a server even if it failed to start. */
bool server_init(struct kiosk *kiosk, const struct wlfit_options *options);
void server_finish(struct kiosk *kiosk);

/* window.c */
void window_map(struct window *window);
void window_unmap(struct window *window);
void window_focus(struct window *window); /* accepts NULL */
struct window *focused_window(struct kiosk *kiosk);
struct wlr_box centred_on_screen(const struct kiosk *kiosk, int width, int height);
struct hit hit_test(struct kiosk *kiosk, struct point position);

/* output.c */
void outputs_init(struct kiosk *kiosk);
struct wlr_output *output_named(struct kiosk *kiosk, const char *name);

/* keyboard.c */
void keyboard_init(struct kiosk *kiosk, struct wlr_keyboard *keyboard, struct hooks *hooks);
void keyboard_focus(struct kiosk *kiosk, struct wlr_surface *surface); /* accepts NULL */

/* pointer.c */
void pointer_init(struct kiosk *kiosk);
void pointer_follow_cursor(struct kiosk *kiosk, uint32_t time);
void pointer_button(struct kiosk *kiosk, uint32_t time, uint32_t button, bool pressed);
void pointer_refresh_soon(struct kiosk *kiosk);

void constraints_init(struct kiosk *kiosk);
void devices_init(struct kiosk *kiosk);
void tablet_init(struct kiosk *kiosk);
void touch_init(struct kiosk *kiosk);
void transfer_init(struct kiosk *kiosk);
void xdg_shell_init(struct kiosk *kiosk);
void xwayland_init(struct kiosk *kiosk);

#endif
