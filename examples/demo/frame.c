/* One frame: choose its resolution, draw both layers and commit them together. */
#include "demo.h"

#include "viewporter-client-protocol.h"

#include <math.h>
#include <stdlib.h>

enum { PANEL_MARGIN = 16, SMALL_TARGET_WIDTH = 720, SMALL_TARGET_HEIGHT = 450 };

static int common_divisor(int a, int b) {
    return b == 0 ? a : common_divisor(b, a % b);
}

/* The buffer keeps its size. A frame is drawn in the top left part of it. */
static struct rect source_for(const struct settings *settings, int64_t frame) {
    int steps = 100;
    int step = settings->percent;
    if (settings->mode == WLFIT_SURFACE_V1_MODE_NONE) {
        step = steps;
    } else if (settings->percent == DYNAMIC) {
        /* Steps that keep the aspect exact, if there are enough, hold the content's edges still. */
        int exact = common_divisor(settings->width, settings->height);
        steps = exact >= 40 ? exact : steps;
        int lowest = steps / 5;
        int range = steps - lowest;
        step = lowest + abs((int)(frame % (2 * (int64_t)range)) - range);
    }
    int width = settings->width * step / steps;
    int height = settings->height * step / steps;
    return (struct rect){0, 0, width > 0 ? width : 1, height > 0 ? height : 1};
}

static struct scaling_request request_for(const struct demo *demo) {
    const struct settings *settings = &demo->settings;
    const struct scaling_report *report = &demo->scene.scaling.report;
    struct scaling_request request = {
        .mode = settings->mode,
        .gravity_x = WLFIT_SURFACE_V1_GRAVITY_MIN + settings->gravity % 3,
        .gravity_y = WLFIT_SURFACE_V1_GRAVITY_MIN + settings->gravity / 3,
        .filter = settings->filter,
        .background = settings->background,
        .source = demo->source,
    };
    if (settings->destination && report->target_height > 1) {
        request.destination = (struct rect){report->target_width / 2, report->target_height / 4,
                                            report->target_width / 2, report->target_height / 2};
    }
    if (settings->target) {
        request.target_width = SMALL_TARGET_WIDTH;
        request.target_height = SMALL_TARGET_HEIGHT;
    }
    return request;
}

/* At the bottom left of the target; or of the source, once the panel scales with the scene. */
static struct rect panel_box(const struct demo *demo) {
    const struct scaling_report *report = &demo->scene.scaling.report;
    struct rect room = demo->source;
    if (demo->settings.foreground && report->mode != WLFIT_SURFACE_V1_MODE_NONE) {
        room = (struct rect){0, 0, report->target_width, report->target_height};
    }
    double zoom = fmin(1, fmin(room.width / (PANEL_WIDTH + 2.0 * PANEL_MARGIN),
                               room.height / (PANEL_HEIGHT + 2.0 * PANEL_MARGIN)));
    int margin = (int)(PANEL_MARGIN * zoom);
    int width = (int)fmax(1, PANEL_WIDTH * zoom);
    int height = (int)fmax(1, PANEL_HEIGHT * zoom);
    return (struct rect){margin, room.height - margin - height, width, height};
}

static void commit(struct layer *layer, struct buffer *buffer) {
    cairo_surface_flush(buffer->image);
    buffer->busy = true;
    wl_surface_attach(layer->surface, buffer->object, 0, 0);
    wl_surface_damage_buffer(layer->surface, 0, 0, INT32_MAX, INT32_MAX);
    wl_surface_commit(layer->surface);
}

/* It is synchronized, so it shows with the scene's next commit. */
static void present_panel(struct demo *demo) {
    struct rect box = panel_box(demo);
    double scale = demo->scale > 0 ? demo->scale : 1;
    int width = (int)fmax(1, round(box.width * scale));
    int height = (int)fmax(1, round(box.height * scale));
    struct buffer *buffer =
        buffers_take(&demo->panel.buffers, demo->globals.shm, width, height, false);
    if (!buffer) {
        return;
    }
    cairo_t *cairo = cairo_create(buffer->image);
    cairo_scale(cairo, (double)width / PANEL_WIDTH, (double)height / PANEL_HEIGHT);
    draw_panel(cairo, demo);
    cairo_destroy(cairo);

    if (demo->viewport) {
        wp_viewport_set_destination(demo->viewport, box.width, box.height);
    }
    wl_subsurface_set_position(demo->subsurface, box.x, box.y);
    scaling_keep_native(&demo->panel.scaling, demo->settings.foreground);
    commit(&demo->panel, buffer);
}

static void on_frame_shown(void *data, struct wl_callback *callback, uint32_t time) {
    struct demo *demo = data;
    wl_callback_destroy(callback);
    demo->frame_callback = NULL;
    demo->done |= ++demo->frame == demo->settings.frames;
}

void present_frame(struct demo *demo) {
    static const struct wl_callback_listener listener = {on_frame_shown};
    const struct settings *settings = &demo->settings;
    struct buffer *buffer = buffers_take(&demo->scene.buffers, demo->globals.shm, settings->width,
                                         settings->height, true);
    if (!buffer) {
        return;
    }
    demo->source = source_for(settings, demo->frame);
    cairo_t *cairo = cairo_create(buffer->image);
    cairo_rectangle(cairo, 0, 0, demo->source.width, demo->source.height);
    cairo_clip(cairo);
    draw_card(cairo, demo);
    cairo_destroy(cairo);

    /* The target is known once the window is mapped. */
    if (demo->frame > 0) {
        present_panel(demo);
    }
    struct scaling_request request = request_for(demo);
    scaling_ask(&demo->scene.scaling, &request);
    demo->frame_callback = wl_surface_frame(demo->scene.surface);
    wl_callback_add_listener(demo->frame_callback, &listener, demo);
    commit(&demo->scene, buffer);
}
