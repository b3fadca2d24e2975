// The engine's half of quirks/wlmaker_pointer_area.hpp. It is no part of the C API.
#pragma once

struct wlfit_context;
struct wlr_box;
struct wlr_surface;

// Leaves the box alone unless the surface is scaled.
extern "C" __attribute__((visibility("default"))) void
wlfit_engine_widen_pointer_area(wlfit_context *context, wlr_surface *surface, wlr_box *box);
