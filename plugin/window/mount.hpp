// Puts surfaces into the scene in a way that lets a view replace wlroots' nodes later.
#pragma once

#include "wlr/wlroots.hpp"

namespace wlfit {

class Desktop;

// Each returns what its wlroots counterpart would, whether or not wlfit takes the surface on.
wlr_scene_tree *mount_xdg_surface(Desktop &desktop, wlr_scene_tree *parent,
                                  wlr_xdg_surface *xdg_surface);
wlr_scene_tree *mount_subsurface_tree(Desktop &desktop, wlr_scene_tree *parent,
                                      wlr_surface *surface);
wlr_scene_surface *mount_surface(Desktop &desktop, wlr_scene_tree *parent, wlr_surface *surface);
wlr_scene_layer_surface_v1 *mount_layer_surface(Desktop &desktop, wlr_scene_tree *parent,
                                                wlr_layer_surface_v1 *layer_surface);

} // namespace wlfit
