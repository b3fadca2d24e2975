#pragma once

#include "geometry/space.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit {

// Each enabled rectangle and buffer with its position, from the bottom up.
template <class Visit>
void for_each_leaf(wlr_scene_node &node, const Visit &visit, LayoutPoint parent = {}) {
    if (!node.enabled) {
        return;
    }
    const LayoutPoint position = parent + LayoutPoint{node.x, node.y};
    if (node.type != WLR_SCENE_NODE_TREE) {
        visit(node, position);
        return;
    }
    wlr_scene_node *child = nullptr;
    wl_list_for_each(child, &wlr_scene_tree_from_node(&node)->children, link) {
        for_each_leaf(*child, visit, position);
    }
}

} // namespace wlfit
