#include "demo.h"

#include <fontconfig/fontconfig.h>
#include <stdio.h>
#include <stdlib.h>

static int run(struct demo *demo, struct wl_display *display) {
    input_init(demo);
    window_open(demo);
    while (!demo->done && wl_display_dispatch(display) >= 0) {
        if (demo->configured && !demo->frame_callback && !demo->done) {
            present_frame(demo);
        }
    }
    if (!demo->done) {
        perror("wlfit-demo: lost the compositor");
    }
    input_finish(&demo->input);
    window_close(demo);
    return demo->done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int argc, char **argv) {
    struct demo demo = {.settings = parse_flags(argc > 0 ? argv + 1 : argv)};
    struct wl_display *display = wl_display_connect(NULL);
    if (!display) {
        fputs("wlfit-demo: no compositor answers; try: wlfit-kiosk -- wlfit-demo\n", stderr);
        return EXIT_FAILURE;
    }
    int status = globals_bind(&demo, display) ? run(&demo, display) : EXIT_FAILURE;
    globals_finish(&demo.globals);
    wl_display_disconnect(display);

    /* So that a leak checker sees only real leaks. */
    cairo_debug_reset_static_data();
    FcFini();
    return status;
}
