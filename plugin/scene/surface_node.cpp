#include "scene/surface_node.hpp"

#include "wlr/convert.hpp"
#include "wlr/internals.hpp"

#include <memory>

namespace wlfit {
namespace {

const wlr_addon_interface addon_interface{
    .name = "wlfit_surface_node",
    .destroy = wlr_addon_finish,
};

} // namespace

SurfaceNode::SurfaceNode(wlr_scene_tree *parent, wlr_surface *surface, HitTest hit_test)
    : hit_test_(std::move(hit_test)) {
    // A new scene surface shows itself at once, at the surface's size. Make it out of sight.
    const std::unique_ptr<wlr_scene_tree, DestroyNode> hidden{
        or_throw(wlr_scene_tree_create(parent))};
    wlr_scene_node_set_enabled(&hidden->node, false);
    scene_surface_ = or_throw(wlr_scene_surface_create(hidden.get(), surface));
    wlr_scene_node_set_enabled(&node(), false);
    wlr_scene_node_reparent(&node(), parent);

    take_over(*scene_surface_);
    buffer().point_accepts_input = accepts_input;
    wlr_addon_init(&addon_, &node().addons, nullptr, &addon_interface);
}

SurfaceNode::~SurfaceNode() {
    // First, so that the surface hears that it has left its outputs.
    wlr_scene_node_set_enabled(&node(), false);
    wlr_scene_node_destroy(&node());
}

bool SurfaceNode::is_one(const wlr_scene_buffer &node) {
    return node.point_accepts_input == accepts_input;
}

bool SurfaceNode::accepts_input(wlr_scene_buffer *node, double *x, double *y) {
    const auto *addon =
        static_cast<Addon *>(wlr_addon_find(&node->node.addons, nullptr, &addon_interface));
    LayoutPosition position{*x, *y};
    if (addon == nullptr || !guarded([&] { return addon->self->hit_test_(position); })) {
        return false;
    }
    *x = position.x;
    *y = position.y;
    return true;
}

} // namespace wlfit
