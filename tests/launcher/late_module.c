/* The compositor of late_host.c. */
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include <wayland-server-core.h>
#include <wlr/types/wlr_compositor.h>
#include <wlr/types/wlr_seat.h>

/* Runs until the shell command ends. */
int serve(const char *command) {
    struct wl_display *display = wl_display_create();
    wlr_compositor_create(display, 1, NULL);
    wlr_seat_create(display, "seat0");
    setenv("WAYLAND_DISPLAY", wl_display_add_socket_auto(display), 1);

    const char *arguments[] = {"sh", "-c", command, NULL};
    pid_t child = 0;
    if (posix_spawnp(&child, "sh", NULL, NULL, (char **)arguments, environ) != 0) {
        return 1;
    }
    while (waitpid(child, NULL, WNOHANG) == 0) {
        wl_event_loop_dispatch(wl_display_get_event_loop(display), 10);
        wl_display_flush_clients(display);
    }
    wl_display_destroy_clients(display);
    wl_display_destroy(display);
    return 0;
}
