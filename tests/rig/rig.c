// Preloaded into every host under test; see rig.xml. It is ahead of wlfit's plugin and passes each
// call on.
#include "rig-protocol.h"
#include "support/next.h"

#include <linux/input-event-codes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include <wlr/backend/headless.h>
#include <wlr/backend/multi.h>
#include <wlr/interfaces/wlr_keyboard.h>
#include <wlr/interfaces/wlr_pointer.h>
#include <wlr/interfaces/wlr_tablet_tool.h>
#include <wlr/interfaces/wlr_touch.h>
#include <wlr/render/allocator.h>
#include <wlr/types/wlr_compositor.h>
#include <wlr/types/wlr_cursor.h>
#include <wlr/types/wlr_output.h>

enum phase { DOWN, MOTION, UP, NEAR, AWAY };

struct watched_output {
    struct wlr_output *output;
    struct wl_listener commit;
    struct wl_listener destroy;
    struct wl_list link;
};

static struct {
    struct wlr_backend *headless;
    struct wlr_cursor *cursor;
    struct wlr_keyboard keyboard;
    struct wlr_pointer pointer;
    struct wlr_touch touch;
    struct wlr_tablet tablet;
    struct wlr_tablet_tool pen;
    struct wl_list outputs;
    struct wl_listener new_output;
    struct wl_resource *recorder;
    bool with_pixels;
    uint32_t time;
    uint32_t frames_without_buffer;
} rig;

static void emit(struct wl_signal *signal, void *event) {
    wl_signal_emit_mutable(signal, event);
}

static void pointer_to(struct wl_client *, struct wl_resource *, wl_fixed_t x, wl_fixed_t y) {
    const double dx = wl_fixed_to_double(x) - rig.cursor->x;
    const double dy = wl_fixed_to_double(y) - rig.cursor->y;
    emit(&rig.pointer.events.motion,
         &(struct wlr_pointer_motion_event){&rig.pointer, ++rig.time, dx, dy, dx, dy});
    emit(&rig.pointer.events.frame, &rig.pointer);
}

static void pointer_button(struct wl_client *, struct wl_resource *, uint32_t pressed) {
    rig.time += pressed ? 1000 : 1; // no double clicks, and no long ones
    emit(&rig.pointer.events.button,
         &(struct wlr_pointer_button_event){&rig.pointer, rig.time, BTN_LEFT, pressed});
    emit(&rig.pointer.events.frame, &rig.pointer);
}

static void get_cursor(struct wl_client *, struct wl_resource *resource) {
    test_rig_send_cursor(resource, wl_fixed_from_double(rig.cursor->x),
                         wl_fixed_from_double(rig.cursor->y));
}

static void touch(struct wl_client *, struct wl_resource *, uint32_t phase, int32_t id, int32_t x,
                  int32_t y) {
    struct wlr_touch *panel = &rig.touch;
    if (phase == DOWN) {
        emit(&panel->events.down,
             &(struct wlr_touch_down_event){panel, ++rig.time, id, x / 1e6, y / 1e6});
    } else if (phase == MOTION) {
        emit(&panel->events.motion,
             &(struct wlr_touch_motion_event){panel, ++rig.time, id, x / 1e6, y / 1e6});
    } else {
        emit(&panel->events.up, &(struct wlr_touch_up_event){panel, ++rig.time, id});
    }
    emit(&panel->events.frame, nullptr);
}

static void pen(struct wl_client *, struct wl_resource *, uint32_t phase, int32_t x, int32_t y) {
    struct wlr_tablet *tablet = &rig.tablet;
    if (phase == MOTION) {
        emit(&tablet->events.axis,
             &(struct wlr_tablet_tool_axis_event){tablet, &rig.pen, ++rig.time,
                                                  WLR_TABLET_TOOL_AXIS_X | WLR_TABLET_TOOL_AXIS_Y,
                                                  x / 1e6, y / 1e6});
    } else if (phase == NEAR || phase == AWAY) {
        emit(&tablet->events.proximity,
             &(struct wlr_tablet_tool_proximity_event){tablet, &rig.pen, ++rig.time, x / 1e6,
                                                       y / 1e6, phase == NEAR});
    } else {
        emit(&tablet->events.tip,
             &(struct wlr_tablet_tool_tip_event){tablet, &rig.pen, ++rig.time, x / 1e6, y / 1e6,
                                                 phase == DOWN});
    }
}

static void plug_output(struct wl_client *, struct wl_resource *, uint32_t width, uint32_t height) {
    wlr_headless_add_output(rig.headless, width, height);
}

static void unplug_output(struct wl_client *, struct wl_resource *, const char *name) {
    struct watched_output *each;
    wl_list_for_each(each, &rig.outputs, link) {
        if (strcmp(each->output->name, name) == 0) {
            wlr_output_destroy(each->output);
            return;
        }
    }
}

static void record(struct wl_client *, struct wl_resource *resource, uint32_t with_pixels) {
    rig.recorder = resource;
    rig.with_pixels = with_pixels;
}

static void hold_ctrl_and_alt(struct wl_client *, struct wl_resource *) {
    static const struct wlr_keyboard_impl keyboard_impl = {.name = "rig"};
    wlr_keyboard_init(&rig.keyboard, &keyboard_impl, "rig keyboard");
    emit(&rig.headless->events.new_input, &rig.keyboard.base);
    const uint32_t keys[] = {KEY_LEFTCTRL, KEY_LEFTALT};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        wlr_keyboard_notify_key(&rig.keyboard,
                                &(struct wlr_keyboard_key_event){++rig.time, keys[i], true,
                                                                 WL_KEYBOARD_KEY_STATE_PRESSED});
    }
}

static void withhold_buffers(struct wl_client *, struct wl_resource *, uint32_t frames) {
    rig.frames_without_buffer = frames;
}

static void forget(struct wl_resource *resource) {
    if (rig.recorder == resource) {
        rig.recorder = nullptr;
    }
}

static void bind_rig(struct wl_client *client, void *, uint32_t version, uint32_t id) {
    static const struct test_rig_interface requests = {
        pointer_to,    pointer_button, get_cursor,        touch,           pen, plug_output,
        unplug_output, record,         hold_ctrl_and_alt, withhold_buffers};
    wl_resource_set_implementation(
        wl_resource_create(client, &test_rig_interface, (int)version, id), &requests, nullptr,
        forget);
}

static void write_pixels(int file, struct wlr_buffer *buffer) {
    struct wlr_client_buffer *scanned_out = wlr_client_buffer_get(buffer);
    buffer = scanned_out ? scanned_out->source : buffer;
    void *data;
    uint32_t format;
    size_t stride;
    if (!wlr_buffer_begin_data_ptr_access(buffer, WLR_BUFFER_DATA_PTR_ACCESS_READ, &data, &format,
                                          &stride)) {
        abort();
    }
    for (int y = 0; y < buffer->height; y++) {
        if (write(file, (char *)data + y * stride, (size_t)buffer->width * 4) < 0) {
            abort();
        }
    }
    wlr_buffer_end_data_ptr_access(buffer);
}

static void report_frame(struct wl_listener *, void *data) {
    const struct wlr_output_state *state = ((struct wlr_output_event_commit *)data)->state;
    if (!rig.recorder || !(state->committed & WLR_OUTPUT_STATE_BUFFER)) {
        return;
    }
    int damaged = state->buffer->width * state->buffer->height;
    if (state->committed & WLR_OUTPUT_STATE_DAMAGE) {
        int count;
        const pixman_box32_t *boxes = pixman_region32_rectangles(&state->damage, &count);
        for (damaged = 0; count-- > 0; boxes++) {
            damaged += (boxes->x2 - boxes->x1) * (boxes->y2 - boxes->y1);
        }
    }
    const int file = memfd_create("frame", MFD_CLOEXEC);
    if (rig.with_pixels) {
        write_pixels(file, state->buffer);
    }
    test_rig_send_frame(rig.recorder, state->buffer->width, state->buffer->height, damaged, file);
    close(file);
}

static void unwatch_output(struct wl_listener *listener, void *) {
    struct watched_output *watched = wl_container_of(listener, watched, destroy);
    wl_list_remove(&watched->commit.link);
    wl_list_remove(&watched->destroy.link);
    wl_list_remove(&watched->link);
    free(watched);
}

static void watch_output(struct wl_listener *, void *data) {
    struct watched_output *watched = malloc(sizeof *watched);
    *watched = (struct watched_output){data, {.notify = report_frame}, {.notify = unwatch_output}};
    wl_signal_add(&watched->output->events.commit, &watched->commit);
    wl_signal_add(&watched->output->events.destroy, &watched->destroy);
    wl_list_insert(&rig.outputs, &watched->link);
}

static void find_headless(struct wlr_backend *backend, void *) {
    if (wlr_backend_is_headless(backend)) {
        rig.headless = backend;
    }
}

static void unplug_devices(void) {
    if (!rig.new_output.notify) {
        return;
    }
    wl_list_remove(&rig.new_output.link);
    rig.new_output.notify = nullptr;
    emit(&rig.pen.events.destroy, &rig.pen);
    wlr_tablet_finish(&rig.tablet);
    wlr_touch_finish(&rig.touch);
    wlr_pointer_finish(&rig.pointer);
}

void wl_display_destroy_clients(struct wl_display *display) {
    unplug_devices();
    NEXT(wl_display_destroy_clients)(display);
}

// labwc 0.20 takes every pen for one of libinput's, and this one is not.
int libinput_tablet_tool_config_pressure_range_is_available(void *) {
    return 0;
}

bool wlr_backend_start(struct wlr_backend *backend) {
    if (!wlr_backend_is_multi(backend)) {
        return NEXT(wlr_backend_start)(backend);
    }
    wlr_multi_for_each_backend(backend, find_headless, nullptr);
    wl_list_init(&rig.outputs);
    rig.new_output.notify = watch_output;
    wl_signal_add(&backend->events.new_output, &rig.new_output);
    if (!NEXT(wlr_backend_start)(backend)) {
        return false;
    }

    static const struct wlr_pointer_impl pointer_impl = {"rig"};
    static const struct wlr_touch_impl touch_impl = {"rig"};
    static const struct wlr_tablet_impl tablet_impl = {"rig"};
    wlr_pointer_init(&rig.pointer, &pointer_impl, "mouse");
    wlr_touch_init(&rig.touch, &touch_impl, "touch panel");
    rig.touch.output_name = strdup("HEADLESS-1");
    wlr_tablet_init(&rig.tablet, &tablet_impl, "tablet");
    rig.pen.type = WLR_TABLET_TOOL_TYPE_PEN;
    wl_signal_init(&rig.pen.events.destroy);
    emit(&backend->events.new_input, &rig.pointer.base);
    emit(&backend->events.new_input, &rig.touch.base);
    emit(&backend->events.new_input, &rig.tablet.base);
    return true;
}

struct wlr_compositor *wlr_compositor_create(struct wl_display *display, uint32_t version,
                                             struct wlr_renderer *renderer) {
    wl_global_create(display, &test_rig_interface, 1, nullptr, bind_rig);
    // The host's children are to run as they would for a user. What wlfit left of its own stays.
    const char *preloaded = getenv("LD_PRELOAD");
    if (preloaded && !strstr(preloaded, "libwlfit")) {
        unsetenv("LD_PRELOAD");
    }
    return NEXT(wlr_compositor_create)(display, version, renderer);
}

// All at once, since a fault for each page is a good part of a short test's time.
struct wlr_buffer *wlr_allocator_create_buffer(struct wlr_allocator *allocator, int width,
                                               int height, const struct wlr_drm_format *format) {
    struct wlr_buffer *buffer = NEXT(wlr_allocator_create_buffer)(allocator, width, height, format);
    struct wlr_shm_attributes shm;
    void *data;
    uint32_t fourcc;
    size_t stride;
    if (buffer && wlr_buffer_get_shm(buffer, &shm) &&
        wlr_buffer_begin_data_ptr_access(buffer, WLR_BUFFER_DATA_PTR_ACCESS_WRITE, &data, &fourcc,
                                         &stride)) {
        madvise(data, stride * (size_t)height, MADV_POPULATE_WRITE);
        wlr_buffer_end_data_ptr_access(buffer);
    }
    return buffer;
}

// Only wlroots 0.18 has the second parameter.
struct wlr_buffer *wlr_swapchain_acquire(struct wlr_swapchain *swapchain, int *age) {
    if (rig.frames_without_buffer > 0) {
        rig.frames_without_buffer--;
        return nullptr;
    }
    return NEXT(wlr_swapchain_acquire)(swapchain, age);
}

struct wlr_cursor *wlr_cursor_create(void) {
    return rig.cursor = NEXT(wlr_cursor_create)();
}

// The host's own arrow would be in every picture.
void wlr_cursor_set_xcursor(struct wlr_cursor *cursor, struct wlr_xcursor_manager *manager,
                            const char *name) {
    if (getenv("RIG_SHOW_ARROW")) {
        NEXT(wlr_cursor_set_xcursor)(cursor, manager, name);
    } else {
        wlr_cursor_unset_image(cursor);
    }
}

// So would wlfit's, over a bar.
bool wlr_output_cursor_set_buffer(struct wlr_output_cursor *cursor, struct wlr_buffer *buffer,
                                  int32_t x, int32_t y) {
    return NEXT(wlr_output_cursor_set_buffer)(cursor, getenv("RIG_SHOW_CURSOR") ? buffer : nullptr,
                                              x, y);
}

// And Xwayland's.
void wlr_cursor_set_surface(struct wlr_cursor *cursor, struct wlr_surface *surface, int32_t x,
                            int32_t y) {
    NEXT(wlr_cursor_set_surface)(cursor, getenv("RIG_SHOW_CURSOR") ? surface : nullptr, x, y);
}
