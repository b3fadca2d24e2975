#include "scene/surface_node.hpp"

#include "wlr/convert.hpp"
#include "wlr/internals.hpp"

#include <memory>

namespace wlfit {
namespace {

const wlr_addon_interface hit_test_interface{
    .name = "wlfit_hit_test",
    .destroy = wlr_addon_finish,
};

} // namespace

HitTest::HitTest(wlr_scene_buffer &node, Callback callback)
    : wlr_addon{}, node_(node), callback_(std::move(callback)),
      replaced_(std::exchange(node.point_accepts_input, accepts_input)) {
    wlr_addon_init(this, &node.node.addons, nullptr, &hit_test_interface);
}

HitTest::~HitTest() {
    wlr_addon_finish(this);
    node_.point_accepts_input = replaced_;
}

bool HitTest::accepts_input(wlr_scene_buffer *node, double *x, double *y) {
    const auto *self =
        static_cast<HitTest *>(wlr_addon_find(&node->node.addons, nullptr, &hit_test_interface));
    LayoutPosition position{*x, *y};
    if (self == nullptr || !guarded([&] { return self->callback_(position); })) {
        return false;
    }
    *x = position.x;
    *y = position.y;
    return true;
}

SurfaceNode::SurfaceNode(wlr_scene_tree *parent, wlr_surface *surface, HitTest::Callback hit_test) {
    // A new scene surface shows itself at once, at the surface's size. Make it out of sight.
    const std::unique_ptr<wlr_scene_tree, DestroyNode> hidden{
        or_throw(wlr_scene_tree_create(parent))};
    wlr_scene_node_set_enabled(&hidden->node, false);
    scene_surface_ = or_throw(wlr_scene_surface_create(hidden.get(), surface));
    wlr_scene_node_set_enabled(&node(), false);
    wlr_scene_node_reparent(&node(), parent);

    take_over(*scene_surface_);
    hit_test_.emplace(buffer(), std::move(hit_test));
}

SurfaceNode::~SurfaceNode() {
    // First, so that the surface hears that it has left its outputs.
    wlr_scene_node_set_enabled(&node(), false);
    hit_test_.reset();
    wlr_scene_node_destroy(&node());
}

} // namespace wlfit
