#include "buffers.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static void on_release(void *data, struct wl_buffer *object) {
    struct buffer *buffer = data;
    buffer->busy = false;
}

static void discard(struct buffer *buffer) {
    if (!buffer->object) {
        return;
    }
    void *pixels = cairo_image_surface_get_data(buffer->image);
    size_t size = (size_t)cairo_image_surface_get_stride(buffer->image) *
                  (size_t)cairo_image_surface_get_height(buffer->image);
    cairo_surface_destroy(buffer->image);
    munmap(pixels, size);
    wl_buffer_destroy(buffer->object);
    *buffer = (struct buffer){0};
}

static void allocate(struct buffer *buffer, struct wl_shm *shm, int width, int height,
                     bool opaque) {
    static const struct wl_buffer_listener listener = {on_release};
    int stride = width * 4;
    int size = stride * height;
    int file = memfd_create("wlfit-demo", MFD_CLOEXEC);
    void *pixels = file >= 0 && ftruncate(file, size) == 0
                       ? mmap(NULL, (size_t)size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0)
                       : MAP_FAILED;
    if (pixels == MAP_FAILED) {
        perror("wlfit-demo: cannot make a buffer");
        exit(EXIT_FAILURE);
    }
    struct wl_shm_pool *pool = wl_shm_create_pool(shm, file, size);
    buffer->object = wl_shm_pool_create_buffer(
        pool, 0, width, height, stride, opaque ? WL_SHM_FORMAT_XRGB8888 : WL_SHM_FORMAT_ARGB8888);
    wl_buffer_add_listener(buffer->object, &listener, buffer);
    wl_shm_pool_destroy(pool);
    close(file);
    buffer->image = cairo_image_surface_create_for_data(
        pixels, opaque ? CAIRO_FORMAT_RGB24 : CAIRO_FORMAT_ARGB32, width, height, stride);
}

struct buffer *buffers_take(struct buffers *buffers, struct wl_shm *shm, int width, int height,
                            bool opaque) {
    for (struct buffer *buffer = buffers->all; buffer < buffers->all + BUFFER_COUNT; buffer++) {
        if (buffer->busy) {
            continue;
        }
        if (!buffer->object || cairo_image_surface_get_width(buffer->image) != width ||
            cairo_image_surface_get_height(buffer->image) != height) {
            discard(buffer);
            allocate(buffer, shm, width, height, opaque);
        }
        return buffer;
    }
    return NULL;
}

void buffers_finish(struct buffers *buffers) {
    for (int i = 0; i < BUFFER_COUNT; i++) {
        discard(&buffers->all[i]);
    }
}
