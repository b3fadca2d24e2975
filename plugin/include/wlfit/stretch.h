/*
 * Copies a rectangle of one image onto a rectangle of another, scaling it and converting its
 * format on the CPU. This header needs neither wlroots nor a compositor.
 *
 * The structs here never change, and the enums only gain values.
 */
#ifndef WLFIT_STRETCH_H
#define WLFIT_STRETCH_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum wlfit_stretch_result {
    WLFIT_STRETCH_OK = 0,
    /* An image is null, has no area, lacks a plane, or has a stride shorter than its row. */
    WLFIT_STRETCH_ERROR_INVALID_IMAGE = 1,
    /* An unknown format, YUV matrix or YUV range, or a YUV destination. */
    WLFIT_STRETCH_ERROR_UNSUPPORTED_FORMAT = 2,
    WLFIT_STRETCH_ERROR_UNSUPPORTED_FILTER = 3,
    /* A rectangle's width or height is zero or negative. */
    WLFIT_STRETCH_ERROR_EMPTY_RECT = 4,
    WLFIT_STRETCH_ERROR_RECT_OUTSIDE_IMAGE = 5,
    /* The two images have a byte of pixels in common, whatever the rectangles are. */
    WLFIT_STRETCH_ERROR_OVERLAP = 6,
    WLFIT_STRETCH_ERROR_OUT_OF_MEMORY = 7,
    /* Not a number from 0 to 1. */
    WLFIT_STRETCH_ERROR_INVALID_SHARPNESS = 8,
};

/* Numbered as in the wlfit_v1 protocol. */
enum wlfit_stretch_filter {
    WLFIT_STRETCH_FILTER_NEAREST = 1,
    WLFIT_STRETCH_FILTER_LINEAR = 2,
    /* Even, crisp pixels: at most one blended pixel between two source pixels. */
    WLFIT_STRETCH_FILTER_SHARP = 3,
    /* The best picture for games and video, at sharpness 0.5. Between 2101010 formats, linear. */
    WLFIT_STRETCH_FILTER_DETAIL = 4,
};

enum wlfit_stretch_yuv_matrix {
    WLFIT_STRETCH_YUV_BT601 = 0,
    WLFIT_STRETCH_YUV_BT709 = 1,
};

enum wlfit_stretch_yuv_range {
    WLFIT_STRETCH_YUV_LIMITED = 0, /* Y from 16 to 235, U and V from 16 to 240 */
    WLFIT_STRETCH_YUV_FULL = 1,
};

/*
 * Pixels that the caller owns. Pointers and strides may have any alignment.
 *
 * `format` is a DRM_FORMAT_* code from <drm_fourcc.h>:
 *
 *   one plane     the eight 8888 orders of RGB with A or X; RGB565 and BGR565;
 *                 ARGB2101010, XRGB2101010, ABGR2101010 and XBGR2101010
 *   source only   YUYV (one plane), NV12 (Y, then UV) and YUV420, which is I420 (Y, U, then V)
 *
 * An odd width or height rounds the count of chroma samples up, and a YUYV row to a whole pair.
 * Alpha is premultiplied. Planes that a format lacks are ignored, as are the YUV members for RGB.
 */
struct wlfit_stretch_image {
    uint32_t format;
    int32_t width;
    int32_t height;
    void *planes[4];
    size_t strides[4];   /* bytes from one row to the next */
    uint32_t yuv_matrix; /* enum wlfit_stretch_yuv_matrix */
    uint32_t yuv_range;  /* enum wlfit_stretch_yuv_range */
};

/* In pixels, from an image's top left corner. */
struct wlfit_stretch_box {
    int32_t x;
    int32_t y;
    int32_t width;
    int32_t height;
};

/*
 * Replaces `destination_rect` with `source_rect`, scaled by `filter` (enum wlfit_stretch_filter).
 * A null rectangle is the whole of its image. No pixel outside either rectangle is read or
 * written, and the source is never written. A source without alpha is opaque.
 *
 * On an error nothing is written. The work is done on the calling thread, and no pointer is
 * kept. Threads may call this at once if none writes pixels that another uses.
 */
enum wlfit_stretch_result wlfit_stretch_rect(const struct wlfit_stretch_image *source,
                                             const struct wlfit_stretch_box *source_rect,
                                             const struct wlfit_stretch_image *destination,
                                             const struct wlfit_stretch_box *destination_rect,
                                             uint32_t filter);

/* The same, with WLFIT_STRETCH_FILTER_DETAIL at a sharpness from 0 to 1. Since 0.2. */
enum wlfit_stretch_result
wlfit_stretch_rect_detail(const struct wlfit_stretch_image *source,
                          const struct wlfit_stretch_box *source_rect,
                          const struct wlfit_stretch_image *destination,
                          const struct wlfit_stretch_box *destination_rect, float sharpness);

/* A static English description of an enum wlfit_stretch_result. Never null, for any value. */
const char *wlfit_stretch_result_text(uint32_t result);

#ifdef __cplusplus
}
#endif

#endif
