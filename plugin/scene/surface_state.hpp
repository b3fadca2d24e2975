// Reads a surface and its subsurfaces into plain values, as far as limits.hpp allows.
#pragma once

#include "geometry/layout.hpp"
#include "scene/surface_request.hpp"
#include "wlr/region.hpp"

#include <functional>

namespace wlfit {

// Worked out from the buffer, because the size in the surface's state may be the host's view of it.
SurfaceSize size_of(const wlr_surface &surface);

bool is_opaque(const wlr_surface &surface, const SurfaceArea &part);
// As its client has set it.
float opacity_of(wlr_surface *surface);

SurfaceRegion input_region_of(const wlr_surface &surface);

// The xdg window geometry, without foreground subsurfaces; for other roles, the surface.
SurfaceRect geometry_of(const SurfaceRequests &requests, wlr_surface &surface);
SurfaceRect geometry_of(const SurfaceRequests &requests, const wlr_xdg_surface &xdg_surface);

// How a surface that is not a window is fitted: by its client's request alone.
Fitting requested_fitting(const SurfaceRequests &requests, wlr_surface &surface);

SurfaceState read_tree(const SurfaceRequests &requests, wlr_surface &root, const Fitting &fitting);

void for_each_in_tree(wlr_surface &root, const std::function<void(wlr_surface &)> &visit);

bool tree_has_request(const SurfaceRequests &requests, wlr_surface &root);

} // namespace wlfit
