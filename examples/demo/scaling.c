#include "scaling.h"

static void on_target(void *data, struct wlfit_surface_v1 *object, int32_t width, int32_t height,
                      int32_t pixel_width, int32_t pixel_height) {
    struct scaling *scaling = data;
    scaling->pending.target_width = width;
    scaling->pending.target_height = height;
    scaling->pending.pixel_width = pixel_width;
    scaling->pending.pixel_height = pixel_height;
}

static void on_mapping(void *data, struct wlfit_surface_v1 *object, uint32_t mode,
                       uint32_t gravity_x, uint32_t gravity_y, uint32_t filter, int32_t x,
                       int32_t y, int32_t width, int32_t height) {
    struct scaling *scaling = data;
    scaling->pending.mode = mode;
    scaling->pending.gravity_x = gravity_x;
    scaling->pending.gravity_y = gravity_y;
    scaling->pending.filter = filter;
    scaling->pending.content = (struct rect){x, y, width, height};
}

static void on_overlays(void *data, struct wlfit_surface_v1 *object, uint32_t available) {
    struct scaling *scaling = data;
    scaling->pending.overlays = available;
}

static void on_presentation(void *data, struct wlfit_surface_v1 *object, uint32_t presentation) {
    struct scaling *scaling = data;
    scaling->pending.presentation = presentation;
}

static void on_done(void *data, struct wlfit_surface_v1 *object) {
    struct scaling *scaling = data;
    scaling->report = scaling->pending;
}

void scaling_init(struct scaling *scaling, struct wlfit_manager_v1 *manager,
                  struct wl_surface *surface) {
    static const struct wlfit_surface_v1_listener listener = {on_target, on_mapping, on_overlays,
                                                              on_presentation, on_done};
    *scaling = (struct scaling){.object = wlfit_manager_v1_get_surface(manager, surface)};
    wlfit_surface_v1_add_listener(scaling->object, &listener, scaling);
}

void scaling_finish(struct scaling *scaling) {
    wlfit_surface_v1_destroy(scaling->object);
}

static struct rect or_unset(struct rect rect) {
    return rect.width > 0 ? rect : (struct rect){-1, -1, -1, -1};
}

static uint32_t channel(uint32_t rgb, int shift) {
    return (rgb >> shift & 0xff) * 0x01010101;
}

void scaling_ask(struct scaling *scaling, const struct scaling_request *request) {
    struct wlfit_surface_v1 *object = scaling->object;
    wlfit_surface_v1_set_mode(object, request->mode);
    wlfit_surface_v1_set_gravity(object, request->gravity_x, request->gravity_y);
    wlfit_surface_v1_set_filter(object, request->filter);
    wlfit_surface_v1_set_background(object, channel(request->background, 16),
                                    channel(request->background, 8),
                                    channel(request->background, 0));
    struct rect rect = or_unset(request->source);
    wlfit_surface_v1_set_source(object, rect.x, rect.y, rect.width, rect.height);
    rect = or_unset(request->destination);
    wlfit_surface_v1_set_destination(object, rect.x, rect.y, rect.width, rect.height);
    rect = or_unset((struct rect){0, 0, request->target_width, request->target_height});
    wlfit_surface_v1_set_target(object, rect.width, rect.height);
}

void scaling_keep_native(struct scaling *subsurface, bool foreground) {
    wlfit_surface_v1_set_foreground(subsurface->object, foreground);
}
