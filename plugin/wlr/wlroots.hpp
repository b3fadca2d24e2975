// All of wlroots that wlfit uses, made fit for C++. Include wlroots nowhere else.
#pragma once

// These come first, so that the keywords below are redefined for wlroots' own headers only.
#include <cmath>
#include <cstdarg>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <optional>
#include <utility>

#include <pixman.h>
#include <wayland-client.h>
#include <wayland-server.h>
#include <wlr/config.h>
#include <wlr/version.h>
#include <xkbcommon/xkbcommon.h>

#include "pointer-constraints-unstable-v1-protocol.h"
#include "tablet-v2-protocol.h"
#include "xdg-shell-protocol.h"

#if WLR_HAS_XWAYLAND
#include <xcb/xcb.h>
#include <xcb/xcb_ewmh.h>
#include <xcb/xcb_icccm.h>
#endif

// From 0.19, private members are in a struct of this name. Unnamed, they are where 0.18 has them.
#define WLR_PRIVATE

extern "C" {
// NOLINTBEGIN(clang-diagnostic-keyword-macro)
#define static // for parameters such as color[static 4]
#include <wlr/render/color.h>
#undef static

#include <wlr/backend.h>
#include <wlr/backend/headless.h>
#include <wlr/backend/wayland.h>
#include <wlr/interfaces/wlr_buffer.h>
#include <wlr/interfaces/wlr_output.h>
#include <wlr/render/allocator.h>
#include <wlr/render/interface.h>
#include <wlr/render/pixman.h>
#include <wlr/render/swapchain.h>
#include <wlr/types/wlr_alpha_modifier_v1.h>
#include <wlr/types/wlr_compositor.h>
#include <wlr/types/wlr_cursor.h>
#include <wlr/types/wlr_damage_ring.h>
#include <wlr/types/wlr_data_device.h>
#include <wlr/types/wlr_fractional_scale_v1.h>
#include <wlr/types/wlr_linux_dmabuf_v1.h>
#include <wlr/types/wlr_output.h>
#include <wlr/types/wlr_output_layer.h>
#include <wlr/types/wlr_pointer_constraints_v1.h>
#include <wlr/types/wlr_relative_pointer_v1.h>
#include <wlr/types/wlr_seat.h>
#include <wlr/types/wlr_security_context_v1.h>
#include <wlr/types/wlr_subcompositor.h>
#include <wlr/types/wlr_tablet_tool.h>
#include <wlr/types/wlr_tablet_v2.h>
#include <wlr/types/wlr_text_input_v3.h>
#include <wlr/types/wlr_viewporter.h>
#include <wlr/types/wlr_xdg_output_v1.h>
#include <wlr/types/wlr_xdg_shell.h>
#include <wlr/util/addon.h>
#include <wlr/util/box.h>
#include <wlr/util/log.h>
#include <wlr/util/region.h>
#include <wlr/util/transform.h>
#include <wlr/xcursor.h>
#if WLR_VERSION_MINOR >= 19
#include <wlr/render/drm_syncobj.h>
#include <wlr/types/wlr_linux_drm_syncobj_v1.h>
#include <wlr/types/wlr_single_pixel_buffer_v1.h>
#endif
#if WLR_VERSION_MINOR >= 20
#include <wlr/types/wlr_color_management_v1.h>
#include <wlr/types/wlr_color_representation_v1.h>
#endif
#if WLR_VERSION_MINOR >= 21
#include <wlr/types/wlr_pointer_warp_v1.h>
#endif

#if WLR_HAS_DRM_BACKEND
#include <wlr/backend/drm.h>
#endif
#if WLR_HAS_X11_BACKEND
#include <wlr/backend/x11.h>
#endif

#define static
#include <wlr/types/wlr_scene.h>
#undef static

#define namespace name_space
#include <wlr/types/wlr_layer_shell_v1.h>
#undef namespace

#if WLR_HAS_XWAYLAND
#define class class_name
#include <wlr/xwayland.h>
#undef class
#endif
// NOLINTEND(clang-diagnostic-keyword-macro)
}
