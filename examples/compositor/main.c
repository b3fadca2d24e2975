/*
 * compositor APP [ARG...]: a small wlroots compositor that scales windows, to copy.
 *
 * Every window fills the first output. All that scaling adds is the calls that start with wlfit_.
 * tools/kiosk goes on from here, with touch, tablets, X11 and pointer constraints.
 */
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
#include <wlfit/wlfit.h>
#include <wlr/backend.h>
#include <wlr/render/allocator.h>
#include <wlr/render/wlr_renderer.h>
#include <wlr/types/wlr_compositor.h>
#include <wlr/types/wlr_cursor.h>
#include <wlr/types/wlr_data_device.h>
#include <wlr/types/wlr_output_layout.h>
#include <wlr/types/wlr_scene.h>
#include <wlr/types/wlr_screencopy_v1.h>
#include <wlr/types/wlr_seat.h>
#include <wlr/types/wlr_subcompositor.h>
#include <wlr/types/wlr_viewporter.h>
#include <wlr/types/wlr_xcursor_manager.h>
#include <wlr/types/wlr_xdg_output_v1.h>
#include <wlr/types/wlr_xdg_shell.h>

static struct wl_display *display;
static struct wlfit_context *wlfit;
static struct wlr_renderer *renderer;
static struct wlr_allocator *allocator;
static struct wlr_output_layout *layout;
static struct wlr_scene *scene;
static struct wlr_scene_output_layout *scene_layout;
static struct wlr_seat *seat;
static struct wlr_cursor *cursor;
static struct wlr_xcursor_manager *cursor_theme;
static pid_t app;
static int app_status;

/* Listeners */

struct hook {
    struct wl_listener listener;
    struct wl_listener end;
    void (*call)(void *owner, void *data);
    void *owner;
};

static void call_hook(struct wl_listener *listener, void *data) {
    struct hook *hook = wl_container_of(listener, hook, listener);
    hook->call(hook->owner, data);
}

static void end_hook(struct wl_listener *listener, void *data) {
    struct hook *hook = wl_container_of(listener, hook, end);
    wl_list_remove(&hook->listener.link);
    wl_list_remove(&hook->end.link);
    free(hook);
}

/* Calls `call` for each `signal`, until `end`. */
static void on(struct wl_signal *signal, struct wl_signal *end,
               void (*call)(void *owner, void *data), void *owner) {
    struct hook *hook = malloc(sizeof *hook);
    if (!hook) {
        abort();
    }
    *hook = (struct hook){{.notify = call_hook}, {.notify = end_hook}, call, owner};
    wl_signal_add(signal, &hook->listener);
    wl_signal_add(end, &hook->end);
}

/* Outputs */

static void on_frame(void *scene_output, void *data) {
    wlfit_scene_output_commit(wlfit, scene_output, NULL);
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    wlr_scene_output_send_frame_done(scene_output, &now);
}

static void on_request_state(void *output, void *data) {
    const struct wlr_output_event_request_state *event = data;
    wlfit_output_commit_state(wlfit, output, event->state);
}

static void on_new_output(void *owner, void *data) {
    struct wlr_output *output = data;
    wlr_output_init_render(output, allocator, renderer);
    struct wlr_output_state state;
    wlr_output_state_init(&state);
    wlr_output_state_set_enabled(&state, true);
    if (wlr_output_preferred_mode(output)) {
        wlr_output_state_set_mode(&state, wlr_output_preferred_mode(output));
    }
    wlfit_output_commit_state(wlfit, output, &state);
    wlr_output_state_finish(&state);

    struct wlr_scene_output *scene_output = wlr_scene_output_create(scene, output);
    wlr_scene_output_layout_add_output(scene_layout, wlr_output_layout_add_auto(layout, output),
                                       scene_output);
    on(&output->events.frame, &output->events.destroy, on_frame, scene_output);
    on(&output->events.request_state, &output->events.destroy, on_request_state, output);
}

/* Windows. The data of a wlr_xdg_surface is its scene tree, in which its popups go. */

/* A client that keeps another size is scaled to this one. */
static void fill_screen(void *owner, void *data) {
    struct wlr_xdg_toplevel *toplevel = owner;
    struct wlr_output *output = wlr_output_layout_output_at(layout, 0, 0);
    if (output && toplevel->base->initialized) {
        int width, height;
        wlr_output_effective_resolution(output, &width, &height);
        wlfit_xdg_toplevel_set_fullscreen(wlfit, toplevel, true);
        wlfit_xdg_toplevel_set_size(wlfit, toplevel, width, height);
    }
}

static void on_toplevel_commit(void *owner, void *data) {
    struct wlr_xdg_toplevel *toplevel = owner;
    if (toplevel->base->initial_commit) {
        fill_screen(toplevel, NULL);
    }
}

static void on_toplevel_map(void *owner, void *data) {
    struct wlr_xdg_toplevel *toplevel = owner;
    wlr_xdg_toplevel_set_activated(toplevel, true);
    wlr_seat_keyboard_notify_enter(seat, toplevel->base->surface, NULL, 0, NULL);
}

static void on_new_toplevel(void *owner, void *data) {
    struct wlr_xdg_toplevel *toplevel = data;
    struct wlr_xdg_surface *xdg = toplevel->base;
    xdg->data = wlfit_scene_xdg_surface_create(wlfit, &scene->tree, xdg);
    struct wl_signal *end = &toplevel->events.destroy;
    on(&xdg->surface->events.commit, end, on_toplevel_commit, toplevel);
    on(&xdg->surface->events.map, end, on_toplevel_map, toplevel);
    on(&toplevel->events.request_fullscreen, end, fill_screen, toplevel);
    on(&toplevel->events.request_maximize, end, fill_screen, toplevel);
    on(&layout->events.change, end, fill_screen, toplevel);
}

static void on_popup_commit(void *owner, void *data) {
    struct wlr_xdg_popup *popup = owner;
    if (popup->base->initial_commit) {
        struct wlr_box room;
        wlr_output_layout_get_box(layout, NULL, &room);
        wlfit_xdg_popup_unconstrain_from_box(wlfit, popup, &room);
    }
}

static void on_new_popup(void *owner, void *data) {
    struct wlr_xdg_popup *popup = data;
    struct wlr_xdg_surface *parent =
        popup->parent ? wlr_xdg_surface_try_from_wlr_surface(popup->parent) : NULL;
    if (parent && parent->data) {
        popup->base->data = wlfit_scene_xdg_surface_create(wlfit, parent->data, popup->base);
        on(&popup->base->surface->events.commit, &popup->events.destroy, on_popup_commit, popup);
    }
}

/* Input. Coordinates are in layout units throughout; wlfit turns them into the client's. */

static void follow_cursor(uint32_t time) {
    double x, y;
    struct wlr_scene_node *node =
        wlr_scene_node_at(&scene->tree.node, cursor->x, cursor->y, &x, &y);
    struct wlr_scene_surface *hit =
        node && node->type == WLR_SCENE_NODE_BUFFER
            ? wlr_scene_surface_try_from_buffer(wlr_scene_buffer_from_node(node))
            : NULL;
    if (hit) {
        wlfit_seat_pointer_notify_enter(wlfit, seat, hit->surface, x, y);
        wlfit_seat_pointer_notify_motion(wlfit, seat, time, x, y);
    } else {
        wlr_seat_pointer_notify_clear_focus(seat);
    }
    if (!seat->pointer_state.focused_surface) {
        wlr_cursor_set_xcursor(cursor, cursor_theme, "default");
    }
}

static void on_motion(void *owner, void *data) {
    struct wlr_pointer_motion_event *event = data;
    wlfit_cursor_move(wlfit, cursor, &event->pointer->base, event->delta_x, event->delta_y);
    follow_cursor(event->time_msec);
}

static void on_absolute_motion(void *owner, void *data) {
    struct wlr_pointer_motion_absolute_event *event = data;
    wlfit_cursor_warp_absolute(wlfit, cursor, &event->pointer->base, event->x, event->y);
    follow_cursor(event->time_msec);
}

static void on_button(void *owner, void *data) {
    struct wlr_pointer_button_event *event = data;
    wlr_seat_pointer_notify_button(seat, event->time_msec, event->button, event->state);
}

static void on_axis(void *owner, void *data) {
    struct wlr_pointer_axis_event *event = data;
    wlr_seat_pointer_notify_axis(seat, event->time_msec, event->orientation, event->delta,
                                 event->delta_discrete, event->source, event->relative_direction);
}

static void on_pointer_frame(void *owner, void *data) {
    wlr_seat_pointer_notify_frame(seat);
}

static void on_set_cursor(void *owner, void *data) {
    struct wlr_seat_pointer_request_set_cursor_event *event = data;
    if (event->seat_client == seat->pointer_state.focused_client) {
        wlr_cursor_set_surface(cursor, event->surface, event->hotspot_x, event->hotspot_y);
    }
}

static void on_key(void *keyboard, void *data) {
    struct wlr_keyboard_key_event *event = data;
    wlr_seat_set_keyboard(seat, keyboard);
    wlr_seat_keyboard_notify_key(seat, event->time_msec, event->keycode, event->state);
}

static void on_modifiers(void *owner, void *data) {
    struct wlr_keyboard *keyboard = owner;
    wlr_seat_set_keyboard(seat, keyboard);
    wlr_seat_keyboard_notify_modifiers(seat, &keyboard->modifiers);
}

static void on_new_input(void *owner, void *data) {
    struct wlr_input_device *device = data;
    if (device->type == WLR_INPUT_DEVICE_POINTER) {
        wlr_cursor_attach_input_device(cursor, device);
    } else if (device->type == WLR_INPUT_DEVICE_KEYBOARD) {
        struct wlr_keyboard *keyboard = wlr_keyboard_from_input_device(device);
        struct xkb_context *context = xkb_context_new(XKB_CONTEXT_NO_FLAGS);
        struct xkb_keymap *keymap = xkb_keymap_new_from_names(context, NULL, 0);
        wlr_keyboard_set_keymap(keyboard, keymap);
        xkb_keymap_unref(keymap);
        xkb_context_unref(context);
        wlr_seat_set_keyboard(seat, keyboard);
        on(&keyboard->events.key, &device->events.destroy, on_key, keyboard);
        on(&keyboard->events.modifiers, &device->events.destroy, on_modifiers, keyboard);
    }
}

/* Starting and ending */

static int on_child(int number, void *data) {
    if (waitpid(app, &app_status, WNOHANG) == app) {
        wl_display_terminate(display);
    }
    return 0;
}

static bool start_app(char **command) {
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    const int error = posix_spawnp(&app, command[0], NULL, &attributes, command, environ);
    posix_spawnattr_destroy(&attributes);
    return error == 0;
}

static int fail(const char *line) {
    fprintf(stderr, "compositor: %s\n", line);
    return EXIT_FAILURE;
}

int main(int argc, char **argv) {
    if (argc < 2) {
        return fail("name a program to run");
    }
    display = wl_display_create();
    struct wl_event_loop *loop = wl_display_get_event_loop(display);
    struct wl_event_source *child = wl_event_loop_add_signal(loop, SIGCHLD, on_child, NULL);

    struct wlfit_options *options = wlfit_options_create();
    wlfit_options_set(options, "config", "auto"); /* the user's rules */
    struct wlr_backend *backend = wlfit_backend_autocreate(options, loop, NULL);
    wlfit = wlfit_create(display, options);
    wlfit_options_destroy(options);
    renderer = backend ? wlr_renderer_autocreate(backend) : NULL;
    allocator = renderer ? wlr_allocator_autocreate(backend, renderer) : NULL;
    if (!allocator) {
        return fail("found no screen to draw on");
    }

    wlr_renderer_init_wl_display(renderer, display);
    wlr_compositor_create(display, 6, renderer);
    wlr_subcompositor_create(display);
    wlr_viewporter_create(display);
    wlr_data_device_manager_create(display);
    wlr_screencopy_manager_v1_create(display);
    struct wlr_xdg_shell *shell = wlr_xdg_shell_create(display, 5);
    layout = wlr_output_layout_create(display);
    wlr_xdg_output_manager_v1_create(display, layout);
    scene = wlr_scene_create();
    scene_layout = wlr_scene_attach_output_layout(scene, layout);

    seat = wlr_seat_create(display, "seat0");
    wlr_seat_set_capabilities(seat, WL_SEAT_CAPABILITY_POINTER | WL_SEAT_CAPABILITY_KEYBOARD);
    cursor = wlr_cursor_create();
    cursor_theme = wlr_xcursor_manager_create(NULL, 24);
    wlr_cursor_attach_output_layout(cursor, layout);
    wlfit_attach_cursor(wlfit, seat, cursor);

    struct wl_signal end;
    wl_signal_init(&end);
    on(&backend->events.new_output, &backend->events.destroy, on_new_output, NULL);
    on(&backend->events.new_input, &backend->events.destroy, on_new_input, NULL);
    on(&shell->events.new_toplevel, &end, on_new_toplevel, NULL);
    on(&shell->events.new_popup, &end, on_new_popup, NULL);
    on(&cursor->events.motion, &end, on_motion, NULL);
    on(&cursor->events.motion_absolute, &end, on_absolute_motion, NULL);
    on(&cursor->events.button, &end, on_button, NULL);
    on(&cursor->events.axis, &end, on_axis, NULL);
    on(&cursor->events.frame, &end, on_pointer_frame, NULL);
    on(&seat->events.request_set_cursor, &end, on_set_cursor, NULL);

    const char *socket = wl_display_add_socket_auto(display);
    if (!socket || !wlr_backend_start(backend)) {
        return fail("cannot start; is XDG_RUNTIME_DIR set?");
    }
    setenv("WAYLAND_DISPLAY", socket, true);
    if (!start_app(argv + 1)) {
        return fail("cannot run the program");
    }
    wl_display_run(display);

    wl_event_source_remove(child);
    wl_display_destroy_clients(display);
    wl_signal_emit_mutable(&end, NULL);
    wlr_scene_node_destroy(&scene->tree.node);
    wlr_seat_destroy(seat);
    wlr_cursor_destroy(cursor);
    wlr_xcursor_manager_destroy(cursor_theme);
    wl_display_destroy(display); /* with the backend and wlfit */
    wlr_allocator_destroy(allocator);
    wlr_renderer_destroy(renderer);
    return WIFEXITED(app_status) ? WEXITSTATUS(app_status) : EXIT_FAILURE;
}
