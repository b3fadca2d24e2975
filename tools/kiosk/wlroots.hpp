// The wlroots headers that most of the kiosk needs, and those that are not valid C++. A file
// includes any other in an extern "C" block of its own.
#pragma once

// These come first, so that what follows is done to wlroots' own headers only.
#include <cstdint>
#include <cstdlib>
#include <ctime>
#include <pixman.h>
#include <wayland-server.h>
#include <wlfit/wlfit.h>
#include <wlr/config.h>
#include <wlr/version.h>
#include <xkbcommon/xkbcommon.h>

extern "C" {
// NOLINTBEGIN(clang-diagnostic-keyword-macro)
#define static // for parameters such as color[static 4]
#include <wlr/render/color.h>
#undef static

#include <wlr/backend.h>
#include <wlr/render/wlr_renderer.h>
#include <wlr/types/wlr_compositor.h>
#include <wlr/types/wlr_cursor.h>
#include <wlr/types/wlr_damage_ring.h>
#include <wlr/types/wlr_linux_dmabuf_v1.h>
#include <wlr/types/wlr_output_layout.h>
#include <wlr/types/wlr_seat.h>
#include <wlr/util/log.h>

#define static
#include <wlr/types/wlr_scene.h>
#undef static
// NOLINTEND(clang-diagnostic-keyword-macro)
}
