#include "scene/bars.hpp"

#include "wlr/internals.hpp"

namespace wlfit {

Bars::Bars(wlr_scene_tree *parent, wlr_surface *surface, HitTest::Callback hit_test)
    : color_node_(or_throw(wlr_scene_buffer_create(parent, nullptr))),
      input_(parent, surface, std::move(hit_test)) {
    color_node_->point_accepts_input = [](wlr_scene_buffer *, double *, double *) { return false; };
    take_over_for_input_only(input_.scene_surface());
}

void Bars::apply(const Fit &fit, const LayoutContext &context, LayoutPoint origin,
                 DrawHints &hints) {
    const LayoutRect box = context.covering(fit.box);
    const wlr_box local = box_of(box.moved(-origin));
    const PixelRect node_pixels = context.projection.grid().to_pixels(box);
    const PixelRect visible = fit.box.moved(-node_pixels.origin());
    const DrawHint hint{.node = node_pixels.size(),
                        .to = visible,
                        .visible = visible,
                        .solid = fit.style.background};

    for (wlr_scene_buffer *node : {color_node_.get(), &input_.buffer()}) {
        wlr_scene_node_set_position(&node->node, local.x, local.y);
        wlr_scene_buffer_set_dest_size(node, local.width, local.height);
    }
    wlr_scene_node_set_enabled(&input_.node(), true);

    if (hint.solid != hint_.solid) {
        buffer_ = solid_buffer(fit.style.background);
    }
    if (hint != hint_) {
        wlr_scene_buffer_set_buffer(color_node_.get(), buffer_.get());
        hint_ = hint;
    }
    hints.set(*color_node_, hint);
}

} // namespace wlfit
