/* All of the demo's use of the wlfit_v1 protocol. It depends on nothing else in the demo. */
#ifndef DEMO_SCALING_H
#define DEMO_SCALING_H

#include "wlfit-v1-client-protocol.h"

#include <stdbool.h>

struct rect {
    int32_t x, y, width, height;
};

/* What the client asks for. A rectangle or a size with no width is not asked for. */
struct scaling_request {
    uint32_t mode, gravity_x, gravity_y, filter;
    uint32_t background;     /* 0xrrggbb */
    struct rect source;      /* in buffer pixels */
    struct rect destination; /* logical, within the target */
    int32_t target_width, target_height;
};

/* What the compositor did. The user's settings may have overridden the request. */
struct scaling_report {
    int32_t target_width, target_height; /* logical; 0 until the surface is mapped */
    int32_t pixel_width, pixel_height;
    uint32_t mode, gravity_x, gravity_y, filter;
    struct rect content; /* in pixels, within the target */
    bool overlays;
    uint32_t presentation;
};

/* Must not move between scaling_init() and scaling_finish(). */
struct scaling {
    struct wlfit_surface_v1 *object;
    struct scaling_report report;
    struct scaling_report pending;
};

void scaling_init(struct scaling *scaling, struct wlfit_manager_v1 *manager,
                  struct wl_surface *surface);
void scaling_finish(struct scaling *scaling);

/* These take effect with the surface's next commit. */
void scaling_ask(struct scaling *scaling, const struct scaling_request *request);
void scaling_keep_native(struct scaling *subsurface, bool foreground);

#endif
