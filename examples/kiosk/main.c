/* Runs the compositor for as long as its program lives. */
#include "kiosk.h"

#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#include <wlr/backend.h>
#include <wlr/util/log.h>

enum { CANNOT_RUN = 127, SIGNALLED = 128, GRACE_MS = 3000 };

struct run {
    struct wl_display *display;
    struct wl_event_source *grace;
    pid_t app; /* 0 while there is none */
    int status;
    bool stopping;
};

/* The compositor outlives the program, which may need it to shut down. */
static void stop(void *owner, void *data) {
    struct run *run = owner;
    if (run->app == 0) {
        wl_display_terminate(run->display);
    } else if (!run->stopping) {
        run->stopping = true;
        kill(run->app, SIGTERM);
        wl_event_source_timer_update(run->grace, GRACE_MS);
    }
}

static int on_stop_signal(int number, void *run) {
    stop(run, NULL);
    return 0;
}

static int on_grace_over(void *owner) {
    struct run *run = owner;
    if (run->app != 0) {
        kill(run->app, SIGKILL);
    }
    return 0;
}

static int on_child_signal(int number, void *owner) {
    struct run *run = owner;
    int status;
    if (run->app != 0 && waitpid(run->app, &status, WNOHANG) == run->app) {
        run->app = 0;
        run->status = WIFSIGNALED(status) ? SIGNALLED + WTERMSIG(status) : WEXITSTATUS(status);
        wl_display_terminate(run->display);
    }
    return 0;
}

static bool spawn(struct run *run, char **app) {
    /* The program must not inherit the signals that are blocked or ignored here. */
    sigset_t blocked, restored;
    sigemptyset(&blocked);
    sigemptyset(&restored);
    sigaddset(&restored, SIGPIPE);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &blocked);
    posix_spawnattr_setsigdefault(&attributes, &restored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    int error = posix_spawnp(&run->app, app[0], NULL, &attributes, app, environ);
    posix_spawnattr_destroy(&attributes);
    if (error != 0) {
        fprintf(stderr, "wlfit-kiosk: cannot run %s: %s\n", app[0], strerror(error));
    }
    return error == 0;
}

static int serve(struct kiosk *kiosk, struct run *run, char **app) {
    const char *socket = wl_display_add_socket_auto(kiosk->display);
    if (!socket) {
        fputs("wlfit-kiosk: cannot make a socket; set XDG_RUNTIME_DIR to a writable folder\n",
              stderr);
        return EXIT_FAILURE;
    }
    hook(&kiosk->hooks, &kiosk->events.quit, stop, run);
    if (!wlr_backend_start(kiosk->backend)) {
        fputs("wlfit-kiosk: cannot start the backend\n", stderr);
        return EXIT_FAILURE;
    }

    setenv("WAYLAND_DISPLAY", socket, true);
    if (kiosk->x11_display) {
        setenv("DISPLAY", kiosk->x11_display, true);
    } else {
        unsetenv("DISPLAY");
    }
    if (!app[0]) {
        puts(socket);
        fflush(stdout);
    } else if (!spawn(run, app)) {
        return CANNOT_RUN;
    }
    wl_display_run(kiosk->display);
    return run->status;
}

int main(int argc, char **argv) {
    struct wlfit_options *options = checked(wlfit_options_create());
    char **app = parse_flags(argc > 0 ? argv + 1 : argv, options);
    wlr_log_init(WLR_ERROR, NULL);

    struct kiosk kiosk = {.display = checked(wl_display_create())};
    kiosk.loop = wl_display_get_event_loop(kiosk.display);
    struct run run = {.display = kiosk.display};
    run.grace = checked(wl_event_loop_add_timer(kiosk.loop, on_grace_over, &run));

    /* Before the renderer starts threads, which inherit the signal mask. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGCHLD, SIG_DFL);
    struct wl_event_source *sources[] = {
        checked(wl_event_loop_add_signal(kiosk.loop, SIGCHLD, on_child_signal, &run)),
        checked(wl_event_loop_add_signal(kiosk.loop, SIGINT, on_stop_signal, &run)),
        checked(wl_event_loop_add_signal(kiosk.loop, SIGTERM, on_stop_signal, &run)),
        run.grace,
    };

    bool ready = server_init(&kiosk, options);
    wlfit_options_destroy(options);
    int status = ready ? serve(&kiosk, &run, app) : EXIT_FAILURE;

    for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
        wl_event_source_remove(sources[i]);
    }
    server_finish(&kiosk);
    return status;
}
