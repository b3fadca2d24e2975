// Stops wlroots' own node for a surface from acting, which merely disabling it does not. It would
// go on telling the client about outputs, holding its buffers and restacking its X11 window.
#pragma once

#include "wlr/wlroots.hpp"

namespace wlfit {

// For every surface node at or below `node`. Repeat it to take in new ones. One that `stays_known`
// is still its surface's node to the host.
void suspend_surfaces(wlr_scene_node &node, bool stays_known);

// Brings them up to date with their surfaces.
void resume_surfaces(wlr_scene_node &node);

// Whether the host has clipped a surface at or below `node`.
bool is_clipped(wlr_scene_node &node);

} // namespace wlfit
