#include "window/stock_nodes.hpp"

#include "wlr/guard.hpp"

#include <utility>

namespace wlfit {

void StockNodes::hide() {
    if (top_.type != WLR_SCENE_NODE_TREE) {
        wlr_scene_node_set_enabled(&top_, false);
    } else if (cover_ == nullptr) {
        cover_ = or_throw(wlr_scene_tree_create(top_.parent));
        wlr_scene_node_set_enabled(&cover_->node, false);
        wlr_scene_node_place_above(&cover_->node, &top_);
        wlr_scene_node_reparent(&top_, cover_);
    }
}

void StockNodes::show() {
    if (top_.type != WLR_SCENE_NODE_TREE) {
        wlr_scene_node_set_enabled(&top_, true);
    } else if (wlr_scene_tree *cover = std::exchange(cover_, nullptr)) {
        wlr_scene_node_reparent(&top_, cover->node.parent);
        wlr_scene_node_place_above(&top_, &cover->node);
        wlr_scene_node_destroy(&cover->node);
    }
}

} // namespace wlfit
