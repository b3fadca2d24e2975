// Gives vkms scaling, a second output, and the limits of one of several display controllers. It
// scales by nearest, whatever a plane's filter, which proves rectangles and order and no filter.
#include <linux/debugfs.h>
#include <linux/module.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_drv.h>
#include <drm/drm_edid.h>
#include <drm/drm_fourcc.h>

#include "vkms_drv.h"

enum { PRIMARY = BIT(DRM_PLANE_TYPE_PRIMARY), OVERLAY = BIT(DRM_PLANE_TYPE_OVERLAY) };
enum { BOTH = PRIMARY | OVERLAY };

// How amdgpu's generations draw the cursor, which is part of a plane's pipe and no plane of its
// own.
enum cursor_fault {
    NO_FAULT,
    // DCE, in 6.11 and early 6.12: at the cursor's coordinates in the primary plane's source.
    IN_SOURCE,
    // DCN 1 to 3: scaled with the plane. The driver then gives it a pipe of its own, wherever it
    // is, but not if just one axis is scaled.
    SCALED_WITH_PLANE,
    // DCN 4: only where a plane is.
    INSIDE_PLANE,
};

#define AMDGPU(name, overlays, fault)                                                              \
    {name,                                                                                         \
     "amdgpu",                                                                                     \
     overlays,                                                                                     \
     false,                                                                                        \
     BOTH,                                                                                         \
     BOTH,                                                                                         \
     PRIMARY,                                                                                      \
     BOTH,                                                                                         \
     DRM_COLOR_YCBCR_BT709,                                                                        \
     16,                                                                                           \
     4,                                                                                            \
     .has_cursor = true,                                                                           \
     .has_timelines = true,                                                                        \
     .needs_primary = true,                                                                        \
     .cursor_fault = fault}

static const struct model {
    const char *name;
    char *driver;
    int overlays;
    bool overlays_per_pipe;
    // Each of these says which types of plane can.
    int scale, nv12, choose_encoding, turn;
    enum drm_color_encoding encoding; // at first
    int most_enlarged, most_shrunk;
    int scalers_per_pipe;
    int least_scaled, least_shown;
    bool has_nearest, has_cursor, has_timelines, needs_primary;
    bool turns_only_tiled, zpos_is_fixed, zpos_starts_equal, has_no_zpos;
    enum cursor_fault cursor_fault;
    // A source's corner, and the primary plane's place.
    bool ignores_corners;
} models[] = {
    {"generic", "vkms", 3, false, BOTH, BOTH, BOTH, BOTH, DRM_COLOR_YCBCR_BT709, 8, 2,
     .has_nearest = true, .has_cursor = true, .has_timelines = true},
    AMDGPU("amdgpu", 1, SCALED_WITH_PLANE),
    AMDGPU("amdgpu-dce", 0, IN_SOURCE),
    AMDGPU("amdgpu-dcn4", 1, INSIDE_PLANE),
    {"i915", "i915", 2, true, BOTH, BOTH, BOTH, BOTH, DRM_COLOR_YCBCR_BT709, 256, 3,
     .scalers_per_pipe = 2, .least_scaled = 8, .has_nearest = true, .has_cursor = true,
     .has_timelines = true, .turns_only_tiled = true, .zpos_is_fixed = true},
    {"vc4", "vc4", 16, false, BOTH, BOTH, BOTH, 0, DRM_COLOR_YCBCR_BT709, 256, 256,
     .has_cursor = true},
    {"vop2", "rockchip", 3, false, BOTH, BOTH, 0, PRIMARY, DRM_COLOR_YCBCR_BT709, 8, 8,
     .least_shown = 4},
    {"msm", "msm", 2, false, PRIMARY, PRIMARY, 0, PRIMARY, DRM_COLOR_YCBCR_BT601, 20, 4,
     .has_cursor = true, .has_timelines = true, .zpos_starts_equal = true},
    {"nvidia", "nvidia-drm", 1, true, BOTH, BOTH, 0, 0, DRM_COLOR_YCBCR_BT709, 256, 2,
     .has_cursor = true, .has_timelines = true, .has_no_zpos = true, .ignores_corners = true},
};
static const struct model *model;

static char *like = "generic";
static int outputs = 1, overlays = -1, width = 160, height = 120;
static bool cursor = true;
static bool narrow; // has the bandwidth for a second output or for overlays, but not for both
module_param(like, charp, 0);
module_param(outputs, int, 0);
module_param(overlays, int, 0);
module_param(cursor, bool, 0);
module_param(narrow, bool, 0);
module_param(width, int, 0);
module_param(height, int, 0);

// The last frame of which a checksum was taken, as XRGB8888.
static u32 frame[1280 * 720];
static struct debugfs_blob_wrapper frame_blob = {frame, sizeof frame};

int model_init(struct vkms_device *device) {
    struct drm_device *drm = &device->drm;
    for (int i = 0; i < ARRAY_SIZE(models); i++) {
        model = strcmp(models[i].name, like) == 0 ? &models[i] : model;
    }
    if (!model) {
        return -EINVAL;
    }
    ((struct drm_driver *)drm->driver)->name = model->driver;
    if (!model->has_timelines) {
        drm->driver_features &= ~(DRIVER_SYNCOBJ | DRIVER_SYNCOBJ_TIMELINE);
    }
    drm->mode_config.normalize_zpos = drm->mode_config.async_page_flip = true;
    drm->mode_config.cursor_width = drm->mode_config.cursor_height = 32;
    int error = vkms_output_init(device, 0);
    error = error || outputs < 2 ? error : vkms_output_init(device, 1);
    for (int i = 0; i < outputs && !error; i++) {
        struct drm_connector *connector = i ? &device->second.connector : &device->output.connector;
        drm_connector_attach_edid_property(connector);
        drm_connector_attach_hdr_output_metadata_property(connector);
        drm_mode_create_hdmi_colorspace_property(connector, 0);
        drm_connector_attach_colorspace_property(connector);
    }
    debugfs_create_blob("frame", 0400, drm->debugfs_root, &frame_blob);
    return error;
}

void model_finish(struct vkms_device *device) {
    if (device->second.composer_workq) {
        destroy_workqueue(device->second.composer_workq);
    }
}

int model_overlays(int output) {
    return output > 0 && !model->overlays_per_pipe ? 0 : overlays >= 0 ? overlays : model->overlays;
}

bool model_has_cursor(void) {
    return cursor && model->has_cursor;
}

u32 model_crtcs_for(enum drm_plane_type type, int output) {
    return type == DRM_PLANE_TYPE_OVERLAY && !model->overlays_per_pipe ? BIT(outputs) - 1
                                                                       : BIT(output);
}

bool model_takes_nv12(enum drm_plane_type type) {
    return model->nv12 & BIT(type);
}

void model_add_properties(struct drm_plane *plane) {
    const int type = BIT(plane->type);
    const int zpos = type == PRIMARY ? 0 : type == OVERLAY ? plane->index + 1 : 255;
    if (model->has_no_zpos) {
        // They lie in the order of their types, and nobody is told.
    } else if (model->zpos_starts_equal) {
        drm_plane_create_zpos_property(plane, 0, 0, 255);
    } else if (model->zpos_is_fixed || type != OVERLAY) {
        drm_plane_create_zpos_immutable_property(plane, zpos);
    } else {
        // Upside down, so that it shows if they are not set.
        drm_plane_create_zpos_property(plane, 100 - zpos, 0, 254);
    }
    if (!(type & BOTH)) {
        return;
    }
    drm_plane_create_alpha_property(plane);
    drm_plane_create_blend_mode_property(plane, BIT(DRM_MODE_BLEND_PREMULTI) |
                                                    BIT(DRM_MODE_BLEND_COVERAGE));
    drm_plane_create_rotation_property(
        plane, DRM_MODE_ROTATE_0,
        DRM_MODE_REFLECT_MASK |
            (model->turn & type ? DRM_MODE_ROTATE_MASK : DRM_MODE_ROTATE_0 | DRM_MODE_ROTATE_180));
    if (model->choose_encoding & type) {
        drm_plane_create_color_properties(
            plane, BIT(DRM_COLOR_YCBCR_BT601) | BIT(DRM_COLOR_YCBCR_BT709),
            BIT(DRM_COLOR_YCBCR_LIMITED_RANGE) | BIT(DRM_COLOR_YCBCR_FULL_RANGE), model->encoding,
            DRM_COLOR_YCBCR_LIMITED_RANGE);
    }
    if (model->has_nearest) {
        drm_plane_create_scaling_filter_property(
            plane, BIT(DRM_SCALING_FILTER_DEFAULT) | BIT(DRM_SCALING_FILTER_NEAREST_NEIGHBOR));
    }
}

// Two modes, of a display that claims HDR: its CTA-861 block has BT.2020 and the PQ curve.
int model_get_modes(struct drm_connector *connector) {
    u8 edid[256] = "\0\xff\xff\xff\xff\xff\xff\0\x52\x74";
    memcpy(edid + 18, "\1\4\xa5", 3);                  // version 1.4, digital
    edid[57] = edid[75] = edid[93] = edid[111] = 0x10; // no descriptors
    edid[126] = 1;
    memcpy(edid + 128, "\2\3\x0c\0\xe3\5\xe0\0\xe3\6\5\1", 12);
    for (int i = 0; i < 127; i++) {
        edid[127] -= edid[i];
        edid[255] -= edid[128 + i];
    }
    drm_connector_update_edid_property(connector, (struct edid *)edid);
    struct drm_display_mode *mode = drm_cvt_mode(connector->dev, width, height, 60, 0, 0, 0);
    mode->type |= DRM_MODE_TYPE_PREFERRED;
    drm_mode_probed_add(connector, mode);
    drm_mode_probed_add(connector, drm_cvt_mode(connector->dev, 320, 240, 60, 0, 0, 0));
    return 2;
}

static struct drm_rect upright_source(const struct drm_plane_state *state) {
    const int w = drm_rect_width(&state->src) >> 16, h = drm_rect_height(&state->src) >> 16;
    return drm_rotation_90_or_270(state->rotation) ? DRM_RECT_INIT(0, 0, h, w)
                                                   : DRM_RECT_INIT(0, 0, w, h);
}

static bool can_scale(int from, int to) {
    return from >= model->least_scaled && to <= from * model->most_enlarged &&
           from <= to * model->most_shrunk;
}

static bool gives_cursor_a_pipe(const struct drm_plane_state *state,
                                const struct drm_display_mode *mode) {
    const struct drm_rect from = upright_source(state);
    const int w = drm_rect_width(&state->dst), h = drm_rect_height(&state->dst);
    const bool leaves_a_hole =
        state->plane->type == DRM_PLANE_TYPE_PRIMARY && (w < mode->hdisplay || h < mode->vdisplay);
    return model->cursor_fault == SCALED_WITH_PLANE &&
           (state->fb->format->is_yuv || (from.x2 != w && from.y2 != h) || leaves_a_hole);
}

// vkms has put all planes of each CRTC in the state.
static int check_crtc(struct drm_atomic_state *all, struct drm_crtc *crtc) {
    struct drm_plane *plane;
    struct drm_plane_state *state;
    int i, scalers = 0, lit_overlays = 0;
    bool has_cursor = false, cursor_needs_pipe = false;
    for_each_new_plane_in_state(all, plane, state, i) {
        if (state->crtc != crtc || !state->visible) {
            continue;
        }
        const struct drm_rect from = upright_source(state);
        const int w = drm_rect_width(&state->dst), h = drm_rect_height(&state->dst);
        const bool is_scaled = from.x2 != w || from.y2 != h;
        const bool is_yuv = state->fb->format->is_yuv;
        if (is_scaled && !(model->scale & BIT(plane->type))) {
            return -E2BIG;
        }
        if ((is_scaled && !(can_scale(from.x2, w) && can_scale(from.y2, h))) ||
            (is_yuv && ((state->src_x | state->src_y | state->src_w | state->src_h) & BIT(16))) ||
            (model->turns_only_tiled && drm_rotation_90_or_270(state->rotation))) {
            return -EINVAL;
        }
        has_cursor |= plane->type == DRM_PLANE_TYPE_CURSOR;
        cursor_needs_pipe |=
            gives_cursor_a_pipe(state, &drm_atomic_get_new_crtc_state(all, crtc)->mode);
        scalers += is_scaled || is_yuv;
        lit_overlays += plane->type == DRM_PLANE_TYPE_OVERLAY;
    }
    if (has_cursor && cursor_needs_pipe && lit_overlays > 0) {
        return -EINVAL;
    }
    return model->scalers_per_pipe && scalers > model->scalers_per_pipe ? -EINVAL : 0;
}

static bool exceeds_bandwidth(struct drm_device *device, struct drm_atomic_state *all) {
    struct drm_crtc *crtc;
    struct drm_plane *plane;
    int active = 0, lit_overlays = 0;
    drm_for_each_crtc(crtc, device) {
        active += (drm_atomic_get_new_crtc_state(all, crtc) ?: crtc->state)->active;
    }
    drm_for_each_plane(plane, device) {
        lit_overlays += plane->type == DRM_PLANE_TYPE_OVERLAY &&
                        (drm_atomic_get_new_plane_state(all, plane) ?: plane->state)->crtc;
    }
    return narrow && active > 1 && lit_overlays > 0;
}

int model_check(struct drm_device *device, struct drm_atomic_state *state) {
    struct drm_crtc *crtc;
    struct drm_crtc_state *crtc_state;
    int i, error = drm_atomic_helper_check(device, state);
    for_each_new_crtc_in_state(state, crtc, crtc_state, i) {
        const bool lacks_primary =
            crtc_state->enable && !(crtc_state->plane_mask & drm_plane_mask(crtc->primary));
        error = error ?: model->needs_primary && lacks_primary ? -EINVAL : check_crtc(state, crtc);
    }
    return error ?: exceeds_bandwidth(device, state) ? -ENOSPC : 0;
}

// By the equations of BT.601 and BT.709, in thousandths.
static u32 rgb_of(const struct drm_plane_state *state, int y, int u, int v) {
    const bool is_709 =
        (state->plane->color_encoding_property ? state->color_encoding : model->encoding) ==
        DRM_COLOR_YCBCR_BT709;
    const bool is_full = state->color_range == DRM_COLOR_YCBCR_FULL_RANGE;
    const int kr = is_709 ? 213 : 299, kb = is_709 ? 72 : 114;
    const int luma = is_full ? y * 1000 : (y - 16) * 255000 / 219;
    const int r = luma + (v - 128) * 2 * (1000 - kr) * 255 / (is_full ? 255 : 224);
    const int b = luma + (u - 128) * 2 * (1000 - kb) * 255 / (is_full ? 255 : 224);
    const int g = (luma * 1000 - kr * r - kb * b) / (1000 - kr - kb);
    return 0xff000000 | clamp((r + 500) / 1000, 0, 255) << 16 |
           clamp((g + 500) / 1000, 0, 255) << 8 | clamp((b + 500) / 1000, 0, 255);
}

static u32 pixel_at(const struct vkms_plane_state *plane, int x, int y) {
    const struct drm_framebuffer *fb = plane->base.base.fb;
    const u8 *row = plane->frame_info->map[0].vaddr + y * fb->pitches[0];
    if (!fb->format->is_yuv) {
        return ((const u32 *)row)[x] | (fb->format->has_alpha ? 0 : 0xff000000);
    }
    const u8 *chroma = plane->frame_info->map[1].vaddr + y / 2 * fb->pitches[1] + (x & ~1);
    return rgb_of(&plane->base.base, row[x], chroma[0], chroma[1]);
}

// Where the hardware puts a plane, whatever it was told, and the part that it shows.
static struct drm_rect place_of(const struct drm_plane_state *state,
                                const struct vkms_crtc_state *crtc, struct drm_rect *shown) {
    const struct drm_plane_state *under = &crtc->active_planes[0]->base.base;
    const struct drm_rect from = upright_source(under);
    const int across = drm_rect_width(&under->dst), down = drm_rect_height(&under->dst);
    struct drm_rect to = state->dst;
    if (model->ignores_corners && state->plane->type == DRM_PLANE_TYPE_PRIMARY) {
        drm_rect_translate_to(&to, 0, 0);
    }
    *shown = to;
    if (state->plane->type != DRM_PLANE_TYPE_CURSOR || model->cursor_fault == NO_FAULT ||
        gives_cursor_a_pipe(under, &crtc->base.mode)) {
        return to;
    }
    if (model->cursor_fault != INSIDE_PLANE) {
        drm_rect_init(&to, to.x1, to.y1, drm_rect_width(&to) * across / from.x2,
                      drm_rect_height(&to) * down / from.y2);
    }
    if (model->cursor_fault == IN_SOURCE) {
        drm_rect_translate_to(&to, under->dst.x1 + to.x1 * across / from.x2,
                              under->dst.y1 + to.y1 * down / from.y2);
    }
    *shown = to;
    drm_rect_intersect(shown, &under->dst);
    return to;
}

// Each pixel takes the source pixel under its centre, and is blended as premultiplied.
static void draw_plane_row(const struct vkms_plane_state *plane, const struct vkms_crtc_state *crtc,
                           u32 *out, int y) {
    const struct drm_plane_state *state = &plane->base.base;
    struct drm_rect shown;
    const struct drm_rect from = upright_source(state), to = place_of(state, crtc, &shown);
    const int w = drm_rect_width(&to), h = drm_rect_height(&to);
    if (y < shown.y1 || y >= shown.y2 || min(w, h) < model->least_shown) {
        return;
    }
    const bool has_corner = !model->ignores_corners || state->plane->type == DRM_PLANE_TYPE_CURSOR;
    const int left = has_corner ? state->src.x1 >> 16 : 0,
              top = has_corner ? state->src.y1 >> 16 : 0;
    const int row = (2 * (y - to.y1) + 1) * from.y2 / (2 * h);
    for (int x = shown.x1; x < shown.x2; x++) {
        struct drm_rect at = DRM_RECT_INIT((2 * (x - to.x1) + 1) * from.x2 / (2 * w), row, 1, 1);
        if (state->rotation != DRM_MODE_ROTATE_0) {
            drm_rect_rotate_inv(&at, drm_rect_width(&state->src) >> 16,
                                drm_rect_height(&state->src) >> 16, state->rotation);
        }
        u32 pixel = pixel_at(plane, left + at.x1, top + at.y1);
        const u32 under = out[x], rest = 255 - (pixel >> 24);
        for (int shift = 0; shift < 24 && rest; shift += 8) {
            pixel += ((under >> shift & 0xff) * rest + 127) / 255 << shift;
        }
        out[x] = pixel | 0xff000000;
    }
}

void model_draw_row(struct vkms_crtc_state *crtc, struct line_buffer *row, int y) {
    // It is drawn at eight bits in the row's second half, and then widened from the left.
    const size_t count = row->n_pixels;
    u32 *out = (u32 *)row->pixels + count;
    memset32(out, 0xff000000, count);
    for (int zpos = 0; zpos < hweight32(crtc->base.plane_mask); zpos++) {
        for (int i = 0; i < crtc->num_active_planes; i++) {
            if (crtc->active_planes[i]->base.base.normalized_zpos == zpos) {
                draw_plane_row(crtc->active_planes[i], crtc, out, y);
            }
        }
    }
    if ((y + 1) * count <= ARRAY_SIZE(frame)) {
        memcpy(frame + y * count, out, count * sizeof *out);
    }
    for (size_t x = 0; x < count; x++) {
        const u32 it = out[x];
        row->pixels[x] = (struct pixel_argb_u16){0xffff, (it >> 16 & 0xff) * 257,
                                                 (it >> 8 & 0xff) * 257, (it & 0xff) * 257};
    }
}
