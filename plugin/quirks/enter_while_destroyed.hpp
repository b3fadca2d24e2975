// wlroots 0.18 to 0.20. A surface that enters an output while it is being destroyed stays in that
// output's list. Destroying nodes one by one can uncover such a surface's node.
#pragma once

#include "wlr/wlroots.hpp"

namespace wlfit::quirks {

// Call this before the tree's children go.
inline void hide_before_destroying(wlr_scene_tree &tree) {
    wlr_scene_node_set_enabled(&tree.node, false);
}

} // namespace wlfit::quirks
