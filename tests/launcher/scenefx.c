/* Stands in for scenefx, which exports wlr_scene's names. This one leaves the work to wlroots. */
#include "support/next.h"

void *wlr_scene_create(void) {
    return NEXT(wlr_scene_create)();
}
