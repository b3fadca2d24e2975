#include "scene/stock_nodes.hpp"

#include "wlr/convert.hpp"
#include "wlr/suspend.hpp"

namespace wlfit {

void StockNodes::hide() {
    hidden_ = true;
    suspend_surfaces(top_, is_single());
    if (!is_single() && cover_ == nullptr) {
        cover_ = or_throw(wlr_scene_tree_create(top_.parent));
        wlr_scene_node_set_enabled(&cover_->node, false);
        wlr_scene_node_place_above(&cover_->node, &top_);
        wlr_scene_node_reparent(&top_, cover_);
    }
}

void StockNodes::show() {
    if (!std::exchange(hidden_, false)) {
        return;
    }
    if (own_position_) {
        move_node(top_, host_position());
        own_position_.reset();
    }
    hit_test_.reset();
    resume_surfaces(top_);
    if (wlr_scene_tree *cover = std::exchange(cover_, nullptr)) {
        wlr_scene_node_reparent(&top_, cover->node.parent);
        wlr_scene_node_place_above(&top_, &cover->node);
        wlr_scene_node_destroy(&cover->node);
    }
}

bool StockNodes::is_clipped_by_host() const {
    return is_clipped(top_);
}

LayoutPoint StockNodes::host_position() const {
    const LayoutPoint now{top_.x, top_.y};
    return now == own_position_ ? host_position_ : now;
}

LayoutPoint StockNodes::host_origin() const {
    return origin_of(top_.parent->node) + host_position();
}

void StockNodes::take_hits(const LayoutRect &box, HitTest::Callback callback) {
    wlr_scene_buffer *node = wlr_scene_buffer_from_node(&top_);
    const wlr_box local = box_of(box.moved(-origin_of(top_.parent->node)));
    host_position_ = host_position();
    own_position_ = {local.x, local.y};
    wlr_scene_node_set_position(&top_, local.x, local.y);
    wlr_scene_buffer_set_dest_size(node, local.width, local.height);
    hit_test_.emplace(*node, std::move(callback));
}

} // namespace wlfit
