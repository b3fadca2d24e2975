// wlroots' own nodes for a surface, which a view hides while it draws.
#pragma once

#include "wlr/wlroots.hpp"

namespace wlfit {

class StockNodes {
public:
    explicit StockNodes(wlr_scene_node &top) : top_(top) {}

    void hide();
    void show();
    // What stands for them among their siblings.
    wlr_scene_node &node() const { return cover_ != nullptr ? cover_->node : top_; }

private:
    wlr_scene_node &top_;
    // wlroots enables and disables a subsurface tree itself, so one is hidden under a disabled
    // parent. That exists only meanwhile, as it would lengthen each walk through the scene.
    wlr_scene_tree *cover_ = nullptr;
};

} // namespace wlfit
