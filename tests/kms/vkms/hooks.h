// The functions of model.h, which connect.sh has vkms call.
#pragma once

#include <drm/drm_plane.h>

struct drm_atomic_state;
struct line_buffer;
struct vkms_crtc_state;
struct vkms_device;

int model_init(struct vkms_device *device);
void model_finish(struct vkms_device *device);
int model_overlays(int output);
bool model_has_cursor(void);
u32 model_crtcs_for(enum drm_plane_type type, int output);
bool model_takes_nv12(enum drm_plane_type type);
void model_add_properties(struct drm_plane *plane);
int model_get_modes(struct drm_connector *connector);
int model_check(struct drm_device *device, struct drm_atomic_state *state);
void model_draw_row(struct vkms_crtc_state *crtc, struct line_buffer *row, int y);
