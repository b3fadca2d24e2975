#!/usr/bin/env bash
# Run in the source of Linux 6.12's vkms: makes it call model.h.
set -euo pipefail

# change FILE SCRIPT: fails if a later kernel has left the script nothing to change.
change() {
	sed -i.before "$2" "$1"
	if cmp -s "$1" "$1.before"; then
		echo "vkms has changed: $2 does nothing to $1" >&2
		exit 1
	fi
}

echo 'ccflags-y += -Wno-unused' >>Makefile
echo '#include "model.h"' >>vkms_composer.c
change vkms_drv.h 's/struct vkms_output output/&, second/'
change vkms_drv.h '/^#define XRES_MIN/i #include "hooks.h"'

change vkms_drv.c 's/DRIVER_ATOMIC/& | DRIVER_SYNCOBJ | DRIVER_SYNCOBJ_TIMELINE/'
change vkms_drv.c 's/static const struct drm_driver/static struct drm_driver/'
change vkms_drv.c 's/enable_writeback = true/enable_writeback/'
change vkms_drv.c 's/vkms_output_init(vkmsdev, 0)/model_init(vkmsdev)/'
change vkms_drv.c 's/\(drm_vblank_init(.*\), 1)/\1, 2)/'
change vkms_drv.c 's/return drm_atomic_helper_check/return model_check/'
change vkms_drv.c '/if (vkms->output.composer_workq)/i model_finish(vkms);'

change vkms_output.c 's/= &vkmsdev->output/= index ? \&vkmsdev->second : \&vkmsdev->output/'
change vkms_output.c 's/possible_crtcs = 1/& << index/'
change vkms_output.c 's/vkmsdev->config->overlay/true/; s/NUM_OVERLAY_PLANES/model_overlays(index)/'
change vkms_output.c 's/vkmsdev->config->cursor/model_has_cursor()/'
change vkms_output.c 's/drm_add_modes_noedid(.*)/model_get_modes(connector)/; /set_preferred_mode/d'

change vkms_crtc.c 's/= &vkmsdev->output/= crtc->index ? \&vkmsdev->second : \&vkmsdev->output/'

change vkms_plane.c '/DRM_FORMAT_[AX]RGB16161616/d; s/DRM_FORMAT_RGB565/DRM_FORMAT_NV12/'
change vkms_plane.c 's/ARRAY_SIZE(vkms_formats)/& - !model_takes_nv12(type)/'
change vkms_plane.c 's/1 << index/model_crtcs_for(type, index)/'
change vkms_plane.c '0,/DRM_PLANE_NO_SCALING/s//1/; s/DRM_PLANE_NO_SCALING/INT_MAX/'
change vkms_plane.c '/drm_plane_create_rotation_property/,/;/c model_add_properties(&plane->base);'

change vkms_composer.c 's/WARN_ON(check_format_funcs(.*))/false)/'
change vkms_composer.c 's/fill_background(&.*)/model_draw_row(crtc_state, output_buffer, y)/'
change vkms_composer.c 's/u32 n_active_planes = crtc_state->num_active_planes/u32 n_active_planes = 0/'
