/* Shared-memory buffers that take turns on one surface. */
#ifndef DEMO_BUFFERS_H
#define DEMO_BUFFERS_H

#include <cairo.h>
#include <stdbool.h>
#include <wayland-client.h>

struct buffer {
    struct wl_buffer *object;
    cairo_surface_t *image;
    bool busy; /* set this when it is attached */
};

enum { BUFFER_COUNT = 3 };

/* Starts zeroed. */
struct buffers {
    struct buffer all[BUFFER_COUNT];
};

/* NULL while the compositor holds them all. Exits if there is no memory for one. */
struct buffer *buffers_take(struct buffers *buffers, struct wl_shm *shm, int width, int height,
                            bool opaque);
void buffers_finish(struct buffers *buffers);

#endif
