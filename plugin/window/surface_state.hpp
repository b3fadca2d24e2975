// Reads a surface and its subsurfaces into plain values.
#pragma once

#include "geometry/layout.hpp"
#include "wlr/region.hpp"

namespace wlfit {

class Desktop;

// Subsurfaces nested deeper than this are left out of a scaled window.
inline constexpr int max_subsurface_depth = 32;

// Worked out from the buffer, because the size in the surface's state may be the host's view of it.
SurfaceSize size_of(const wlr_surface &surface);

SurfaceRegion input_region_of(const wlr_surface &surface);

// The xdg window geometry, without foreground subsurfaces; for other roles, the surface.
SurfaceRect geometry_of(const Desktop &desktop, wlr_surface &surface);

// How a surface that is not a window is fitted: by its client's request alone.
Fitting requested_fitting(const Desktop &desktop, wlr_surface &surface);

SurfaceState read_tree(const Desktop &desktop, wlr_surface &root, const Fitting &fitting);

bool tree_has_request(const Desktop &desktop, wlr_surface &root);

} // namespace wlfit
