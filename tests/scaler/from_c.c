/* Compiled as C, so that the public header is known to be C. */
#include <wlfit/stretch.h>

#include <drm_fourcc.h>

enum wlfit_stretch_result double_a_row_from_c(uint32_t two[2], uint32_t four[4]) {
    const struct wlfit_stretch_image source = {
        .format = DRM_FORMAT_XRGB8888, .width = 2, .height = 1, .planes = {two}, .strides = {8}};
    const struct wlfit_stretch_image destination = {
        .format = DRM_FORMAT_ABGR8888, .width = 4, .height = 1, .planes = {four}, .strides = {16}};
    return wlfit_stretch_rect(&source, NULL, &destination, NULL, WLFIT_STRETCH_FILTER_NEAREST);
}
