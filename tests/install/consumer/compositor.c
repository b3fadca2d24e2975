/* compositor APP [ARG...]: the least that shows one maximized window through libwlfit. */
#include <spawn.h>
#include <stdlib.h>
#include <unistd.h>
#include <wlfit/wlfit.h>
#include <wlr/backend.h>
#include <wlr/render/allocator.h>
#include <wlr/types/wlr_compositor.h>
#include <wlr/types/wlr_output_layout.h>
#include <wlr/types/wlr_scene.h>
#include <wlr/types/wlr_screencopy_v1.h>
#include <wlr/types/wlr_xdg_output_v1.h>
#include <wlr/types/wlr_xdg_shell.h>

static struct wlfit_context *wlfit;
static struct wlr_renderer *renderer;
static struct wlr_allocator *allocator;
static struct wlr_output_layout *layout;
static struct wlr_scene *scene;
static struct wlr_scene_output *screen;
static struct wlr_xdg_toplevel *window;

static void on_frame(struct wl_listener *listener, void *data) {
    wlfit_scene_output_commit(wlfit, screen, NULL);
}

static void on_output(struct wl_listener *listener, void *output) {
    static struct wl_listener frame = {.notify = on_frame};
    wlr_output_init_render(output, allocator, renderer);
    struct wlr_output_state state;
    wlr_output_state_init(&state);
    wlr_output_state_set_enabled(&state, true);
    wlfit_output_commit_state(wlfit, output, &state);
    wlr_output_state_finish(&state);
    screen = wlr_scene_output_create(scene, output);
    wlr_output_layout_add_auto(layout, output);
    wl_signal_add(&screen->output->events.frame, &frame);
}

static void on_commit(struct wl_listener *listener, void *data) {
    if (window->base->initial_commit) {
        wlr_xdg_toplevel_set_maximized(window, true);
        wlfit_xdg_toplevel_set_size(wlfit, window, screen->output->width, screen->output->height);
    }
}

static void on_window(struct wl_listener *listener, void *toplevel) {
    static struct wl_listener commit = {.notify = on_commit};
    window = toplevel;
    wlfit_scene_xdg_surface_create(wlfit, &scene->tree, window->base);
    wl_signal_add(&window->base->surface->events.commit, &commit);
}

int main(int argc, char **argv) {
    struct wl_display *display = wl_display_create();
    struct wlfit_options *options = wlfit_options_create();
    if (argc < 2 || wlfit_options_set(options, "background", "#0000ff")) {
        return EXIT_FAILURE;
    }
    wlfit = wlfit_create(display, options);
    wlfit_options_destroy(options);

    struct wlr_backend *backend = wlr_backend_autocreate(wl_display_get_event_loop(display), NULL);
    renderer = wlr_renderer_autocreate(backend);
    wlr_renderer_init_wl_display(renderer, display);
    allocator = wlr_allocator_autocreate(backend, renderer);
    scene = wlr_scene_create();
    wlr_compositor_create(display, 5, renderer);
    layout = wlr_output_layout_create(display);
    wlr_xdg_output_manager_v1_create(display, layout);
    wlr_screencopy_manager_v1_create(display);

    struct wl_listener new_output = {.notify = on_output};
    struct wl_listener new_window = {.notify = on_window};
    wl_signal_add(&backend->events.new_output, &new_output);
    wl_signal_add(&wlr_xdg_shell_create(display, 3)->events.new_toplevel, &new_window);

    const char *socket = wl_display_add_socket_auto(display);
    if (!socket || !wlr_backend_start(backend) || setenv("WAYLAND_DISPLAY", socket, 1) != 0 ||
        posix_spawnp(NULL, argv[1], NULL, NULL, argv + 1, environ) != 0) {
        return EXIT_FAILURE;
    }
    wl_display_run(display);
    return EXIT_SUCCESS;
}
