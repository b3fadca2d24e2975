// wlroots' own nodes for a surface tree, which are out of action while wlfit draws it.
#pragma once

#include "scene/surface_node.hpp"

namespace wlfit {

class StockNodes {
public:
    explicit StockNodes(wlr_scene_node &top) : top_(top) {}

    // Repeat it after each commit, which may have added nodes.
    void hide();
    void show();
    // What stands for them among their siblings.
    wlr_scene_node &node() const { return cover_ != nullptr ? cover_->node : top_; }
    bool is_clipped_by_host() const;

    // A host that has made a single node, as for an X11 menu, knows the surface by that very node.
    // So it stays in the scene, empty, and takes the hits for the picture.
    bool is_single() const { return top_.type != WLR_SCENE_NODE_TREE; }
    void take_hits(const LayoutRect &box, HitTest::Callback callback);
    // Of the single node in the layout, as the host has placed it.
    LayoutPoint host_origin() const;

private:
    LayoutPoint host_position() const;

    wlr_scene_node &top_;
    bool hidden_ = false;
    // wlroots enables and disables a subsurface tree itself, so one is hidden under a disabled
    // parent. That exists only meanwhile, as it would lengthen each walk through the scene.
    wlr_scene_tree *cover_ = nullptr;

    std::optional<HitTest> hit_test_;
    LayoutPoint host_position_;
    std::optional<LayoutPoint> own_position_; // until the host moves the node again
};

} // namespace wlfit
