// An output that draws its layers. It appends each picture that it shows, layers and all, to the
// file that LAYERED_OUTPUT names.
#include "probe.h"

#include <dlfcn.h>
#include <drm_fourcc.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include <wlr/backend/headless.h>
#include <wlr/backend/multi.h>
#include <wlr/interfaces/wlr_output.h>
#include <wlr/types/wlr_output_layer.h>
#include <wlr/version.h>

enum { MOST_LAYERS = 8, REFRESH_MS = 8 };

static struct {
    struct wlr_output output;
    struct wl_event_source *flip;
    struct wl_listener backend_destroy;
    struct wlr_buffer *primary;
    struct wlr_output_layer_state shown[MOST_LAYERS];
    size_t shown_count;
    uint32_t pixels[LAYERED_WIDTH * LAYERED_HEIGHT];
    uint64_t shown_sum;
    int screen_file;
} panel;

static void draw(pixman_image_t *screen, struct wlr_buffer *buffer, struct wlr_fbox from,
                 struct wlr_box to) {
    void *data;
    uint32_t format;
    size_t stride;
    if (!wlr_buffer_begin_data_ptr_access(buffer, WLR_BUFFER_DATA_PTR_ACCESS_READ, &data, &format,
                                          &stride)) {
        abort();
    }
    pixman_image_t *image = pixman_image_create_bits(
        format == DRM_FORMAT_ARGB8888 ? PIXMAN_a8r8g8b8 : PIXMAN_x8r8g8b8, (int)from.width,
        (int)from.height, (uint32_t *)((char *)data + (size_t)from.y * stride) + (size_t)from.x,
        (int)stride);
    pixman_transform_t scale;
    pixman_transform_init_scale(&scale, pixman_double_to_fixed(from.width / to.width),
                                pixman_double_to_fixed(from.height / to.height));
    pixman_image_set_transform(image, &scale);
    pixman_image_set_filter(image, PIXMAN_FILTER_BILINEAR, nullptr, 0);
    pixman_image_set_repeat(image, PIXMAN_REPEAT_PAD);
    pixman_image_composite32(PIXMAN_OP_OVER, image, nullptr, screen, 0, 0, 0, 0, to.x, to.y,
                             to.width, to.height);
    pixman_image_unref(image);
    wlr_buffer_end_data_ptr_access(buffer);
}

// Returns a checksum of the picture.
static uint64_t scan_out(void) {
    pixman_image_t *screen = pixman_image_create_bits(
        PIXMAN_a8r8g8b8, LAYERED_WIDTH, LAYERED_HEIGHT, panel.pixels, LAYERED_WIDTH * 4);
    const int width = panel.primary->width;
    const int height = panel.primary->height;
    draw(screen, panel.primary, (struct wlr_fbox){0, 0, width, height},
         (struct wlr_box){0, 0, width, height});
    for (size_t i = 0; i < panel.shown_count; i++) {
        draw(screen, panel.shown[i].buffer, panel.shown[i].src_box, panel.shown[i].dst_box);
    }
    pixman_image_unref(screen);
    uint64_t sum = 0;
    for (size_t i = 0; i < sizeof panel.pixels / sizeof *panel.pixels; i++) {
        sum = sum * 31 + panel.pixels[i];
    }
    return sum;
}

static void clear_planes(void) {
    while (panel.shown_count > 0) {
        wlr_buffer_unlock(panel.shown[--panel.shown_count].buffer);
    }
}

static void accept_layers(const struct wlr_output_state *state) {
    struct probe_memory *device = probe_file();
    int left = device->planes;
    for (size_t i = 0; i < state->layers_len; i++) {
        struct wlr_output_layer_state *layer = &state->layers[i];
        if (layer->buffer) {
            layer->accepted =
                left-- > 0 && (device->scales || (layer->src_box.width == layer->dst_box.width &&
                                                  layer->src_box.height == layer->dst_box.height));
            device->counts.refused_layers += !layer->accepted;
        }
    }
}

// No client's buffer can be the whole frame.
static bool test(struct wlr_output *, const struct wlr_output_state *state) {
    accept_layers(state);
    return !(state->committed & WLR_OUTPUT_STATE_BUFFER) || !wlr_client_buffer_get(state->buffer);
}

static bool commit(struct wlr_output *output, const struct wlr_output_state *state) {
    struct probe_memory *device = probe_file();
    const bool has_layers = state->committed & WLR_OUTPUT_STATE_LAYERS;
    if (has_layers && device->fails_with_layers) {
        device->counts.failed_commits++;
        return false;
    }
    device->counts.commits_that_forgot_layers += !has_layers && !wl_list_empty(&output->layers);
    device->counts.buffers_written_on_screen += panel.primary && scan_out() != panel.shown_sum;

    clear_planes();
    accept_layers(state);
    for (size_t i = 0; i < state->layers_len; i++) {
        if (state->layers[i].accepted) {
            panel.shown[panel.shown_count++] = state->layers[i];
            wlr_buffer_lock(state->layers[i].buffer);
        }
    }
    if (state->committed & WLR_OUTPUT_STATE_BUFFER) {
        wlr_buffer_unlock(panel.primary);
        panel.primary = wlr_buffer_lock(state->buffer);
    }
    if (panel.primary) {
        panel.shown_sum = scan_out();
        if (write(panel.screen_file, panel.pixels, sizeof panel.pixels) < 0) {
            abort();
        }
    }
    device->layers_on_screen = (int32_t)panel.shown_count;
    device->counts.commits++;
    device->commits_that_configure -= device->commits_that_configure > 0;
    wl_event_source_timer_update(panel.flip, REFRESH_MS);
    return true;
}

static int flip(void *) {
    wlr_output_send_present(&panel.output, &(struct wlr_output_event_present){
                                               .commit_seq = panel.output.commit_seq,
                                               .presented = true,
                                           });
    wlr_output_send_frame(&panel.output);
    return 0;
}

static void destroy([[maybe_unused]] struct wlr_output *output) {
#if WLR_VERSION_MINOR >= 19
    wlr_output_finish(output);
#endif
    clear_planes();
    wlr_buffer_unlock(panel.primary);
    wl_event_source_remove(panel.flip);
}

static void unplug(struct wl_listener *listener, void *) {
    wl_list_remove(&listener->link);
    wlr_output_destroy(&panel.output);
}

static void plug(struct wlr_backend *backend, void *loop) {
    static const struct wlr_output_impl impl = {.destroy = destroy, .test = test, .commit = commit};
    if (!wlr_backend_is_headless(backend) || panel.flip) {
        return;
    }
    struct wlr_output_state state;
    wlr_output_state_init(&state);
    wlr_output_state_set_custom_mode(&state, LAYERED_WIDTH, LAYERED_HEIGHT, 0);
    wlr_output_init(&panel.output, backend, &impl, loop, &state);
    wlr_output_state_finish(&state);
    wlr_output_set_name(&panel.output, "LAYERED-1");
    wlr_output_set_description(&panel.output, "layered output");
    panel.flip = wl_event_loop_add_timer(loop, flip, NULL);
    panel.backend_destroy.notify = unplug;
    wl_list_insert(&backend->events.destroy.listener_list, &panel.backend_destroy.link);
    wl_signal_emit_mutable(&backend->events.new_output, &panel.output);
}

static struct wl_event_loop *host_loop;

struct wlr_backend *wlr_headless_backend_create(struct wl_event_loop *loop) {
    host_loop = loop;
    return ((__typeof__(&wlr_headless_backend_create))dlsym(RTLD_NEXT, __func__))(loop);
}

bool wlr_backend_start(struct wlr_backend *backend) {
    const bool started = ((__typeof__(&wlr_backend_start))dlsym(RTLD_NEXT, __func__))(backend);
    const char *path = getenv("LAYERED_OUTPUT");
    if (started && path && wlr_backend_is_multi(backend)) {
        panel.screen_file = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
        wlr_multi_for_each_backend(backend, plug, host_loop);
    }
    return started;
}
