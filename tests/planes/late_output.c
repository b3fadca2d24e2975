// An output that says which layers it took only at a real commit, as DRM does. It appends each
// picture that it shows, planes and all, to the file that LATE_OUTPUT names.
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
    uint32_t pixels[LATE_WIDTH * LATE_HEIGHT];
    uint64_t shown_sum;
    int screen_file;
} late;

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
    pixman_image_t *screen = pixman_image_create_bits(PIXMAN_a8r8g8b8, LATE_WIDTH, LATE_HEIGHT,
                                                      late.pixels, LATE_WIDTH * 4);
    const int width = late.primary->width;
    const int height = late.primary->height;
    draw(screen, late.primary, (struct wlr_fbox){0, 0, width, height},
         (struct wlr_box){0, 0, width, height});
    for (size_t i = late.shown_count; i-- > 0;) {
        draw(screen, late.shown[i].buffer, late.shown[i].src_box, late.shown[i].dst_box);
    }
    pixman_image_unref(screen);
    uint64_t sum = 0;
    for (size_t i = 0; i < sizeof late.pixels / sizeof *late.pixels; i++) {
        sum = sum * 31 + late.pixels[i];
    }
    return sum;
}

static void clear_planes(void) {
    while (late.shown_count > 0) {
        wlr_buffer_unlock(late.shown[--late.shown_count].buffer);
    }
}

// From the top, and never under a refused layer that overlaps, as libliftoff does.
static void assign_planes(const struct wlr_output_state *state) {
    struct probe_memory *device = probe_file();
    for (size_t i = state->layers_len; i-- > 0;) {
        struct wlr_output_layer_state *layer = &state->layers[i];
        if (!layer->buffer) {
            continue;
        }
        layer->accepted = late.shown_count < (size_t)device->planes &&
                          (device->scales || (layer->src_box.width == layer->dst_box.width &&
                                              layer->src_box.height == layer->dst_box.height));
        for (size_t above = i + 1; above < state->layers_len; above++) {
            struct wlr_box common;
            layer->accepted &=
                state->layers[above].accepted ||
                !wlr_box_intersection(&common, &layer->dst_box, &state->layers[above].dst_box);
        }
        if (layer->accepted) {
            late.shown[late.shown_count++] = *layer;
            wlr_buffer_lock(layer->buffer);
        } else {
            device->counts.refused_layers++;
        }
    }
}

// No client's buffer can be the whole frame.
static bool test(struct wlr_output *, const struct wlr_output_state *state) {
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
    device->counts.buffers_written_on_screen += late.primary && scan_out() != late.shown_sum;

    clear_planes();
    if (has_layers) {
        assign_planes(state);
    }
    if (state->committed & WLR_OUTPUT_STATE_BUFFER) {
        wlr_buffer_unlock(late.primary);
        late.primary = wlr_buffer_lock(state->buffer);
    }
    if (late.primary) {
        late.shown_sum = scan_out();
        if (write(late.screen_file, late.pixels, sizeof late.pixels) < 0) {
            abort();
        }
    }
    device->layers_on_screen = (int32_t)late.shown_count;
    device->counts.commits++;
    device->commits_that_configure -= device->commits_that_configure > 0;
    wl_event_source_timer_update(late.flip, REFRESH_MS);
    return true;
}

static int flip(void *) {
    wlr_output_send_present(&late.output, &(struct wlr_output_event_present){
                                              .commit_seq = late.output.commit_seq,
                                              .presented = true,
                                          });
    wlr_output_send_frame(&late.output);
    return 0;
}

static void destroy([[maybe_unused]] struct wlr_output *output) {
#if WLR_VERSION_MINOR >= 19
    wlr_output_finish(output);
#endif
    clear_planes();
    wlr_buffer_unlock(late.primary);
    wl_event_source_remove(late.flip);
}

static void unplug(struct wl_listener *listener, void *) {
    wl_list_remove(&listener->link);
    wlr_output_destroy(&late.output);
}

static void plug(struct wlr_backend *backend, void *loop) {
    static const struct wlr_output_impl impl = {.destroy = destroy, .test = test, .commit = commit};
    if (!wlr_backend_is_headless(backend) || late.flip) {
        return;
    }
    struct wlr_output_state state;
    wlr_output_state_init(&state);
    wlr_output_state_set_custom_mode(&state, LATE_WIDTH, LATE_HEIGHT, 0);
    wlr_output_init(&late.output, backend, &impl, loop, &state);
    wlr_output_state_finish(&state);
    wlr_output_set_name(&late.output, "LATE-1");
    wlr_output_set_description(&late.output, "late output");
    late.flip = wl_event_loop_add_timer(loop, flip, NULL);
    late.backend_destroy.notify = unplug;
    wl_list_insert(&backend->events.destroy.listener_list, &late.backend_destroy.link);
    wl_signal_emit_mutable(&backend->events.new_output, &late.output);
}

static struct wl_event_loop *host_loop;

struct wlr_backend *wlr_headless_backend_create(struct wl_event_loop *loop) {
    host_loop = loop;
    return ((__typeof__(&wlr_headless_backend_create))dlsym(RTLD_NEXT, __func__))(loop);
}

bool wlr_backend_start(struct wlr_backend *backend) {
    const bool started = ((__typeof__(&wlr_backend_start))dlsym(RTLD_NEXT, __func__))(backend);
    const char *path = getenv("LATE_OUTPUT");
    if (started && path && wlr_backend_is_multi(backend)) {
        late.screen_file = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
        wlr_multi_for_each_backend(backend, plug, host_loop);
    }
    return started;
}
