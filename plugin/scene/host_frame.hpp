// The title bar and borders that a host draws around a window. Hosts tell nobody of them, but all
// make them of rect nodes that lie near the window's own in the scene.
#pragma once

#include "geometry/style.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit {

// `root` is the tree that the host holds for the window. Only the top and left are measured, as the
// others may still be at an older size; those are taken to be as wide as the left.
Margins host_frame_around(wlr_scene_node &root);

// False on a hidden workspace. A host may hide the window's own nodes while it rearranges.
bool is_frame_shown(const wlr_scene_node &root);

} // namespace wlfit
