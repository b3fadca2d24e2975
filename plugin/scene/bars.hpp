// The background of a scaled surface's box.
#pragma once

#include "geometry/layout.hpp"
#include "scene/draw_hint.hpp"
#include "scene/surface_node.hpp"
#include "wlr/buffer.hpp"
#include "wlr/convert.hpp"

namespace wlfit {

// Two nodes. The colour is a buffer, because sway leaves rects out of its copies of a window.
// The hit goes to an empty node of the surface, because hosts take a hit with no surface for a
// title bar, or for nothing.
class Bars {
public:
    Bars(wlr_scene_tree *parent, wlr_surface *surface, HitTest::Callback hit_test);

    // `origin` is the parent's place in the layout.
    void apply(const Fit &fit, const LayoutContext &context, LayoutPoint origin, DrawHints &hints);

    wlr_scene_node &color_node() const { return color_node_->node; }
    wlr_scene_node &input_node() const { return input_.node(); }

private:
    std::unique_ptr<wlr_scene_buffer, DestroyNode> color_node_;
    SurfaceNode input_;
    LockedBuffer buffer_;
    DrawHint hint_;
};

} // namespace wlfit
