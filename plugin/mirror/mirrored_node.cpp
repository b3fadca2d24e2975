#include "mirror/mirrored_node.hpp"

#include "wlr/internals.hpp"

namespace wlfit {

MirroredNode::MirroredNode(wlr_scene_output &mirror, DrawHints &hints, wlr_scene_node *original,
                           const Callbacks &callbacks)
    : mirror_(mirror), hints_(hints), original_(original) {
    wlr_scene_tree *parent = &mirror.scene->tree;
    if (wlr_surface *surface = original != nullptr ? surface_of(*original) : nullptr) {
        node_ =
            &surface_node_.emplace(parent, surface, [](LayoutPosition &) { return false; }).node();
        take_over_for_input_only(surface_node_->scene_surface());
        commit_.connect(surface->events.commit, [this, surface, tell = callbacks.committed] {
            damage_.add(BufferRegion(surface->buffer_damage));
            is_committed_ = true;
            tell();
        });
        surface_destroy_.connect_first(surface->events.destroy, callbacks.gone);
    } else if (original != nullptr && original->type == WLR_SCENE_NODE_RECT) {
        const float *color = wlr_scene_rect_from_node(original)->color;
        node_ = &or_throw(wlr_scene_rect_create(parent, 0, 0, color))->node;
    } else {
        node_ = &or_throw(wlr_scene_buffer_create(parent, nullptr))->node;
    }
    if (original != nullptr) {
        destroy_.connect(original->events.destroy, callbacks.gone);
    }
}

MirroredNode::~MirroredNode() {
    hints_.forget_own(*node_);
    if (!surface_node_) {
        wlr_scene_node_destroy(node_);
    }
}

bool MirroredNode::place(const DrawHint &hint) {
    const Grid grid = grid_of(mirror_);
    const LayoutRect units = grid.covering(hint.visible);
    const wlr_box box = box_of(units);
    const PixelRect pixels = grid.to_pixels(units);
    wlr_scene_node_set_position(node_, box.x, box.y);
    wlr_scene_buffer_set_dest_size(buffer_node(), box.width, box.height);

    DrawHint own = hint;
    own.node = pixels.size();
    own.to = hint.to.moved(-pixels.origin());
    own.visible = hint.visible.moved(-pixels.origin());
    hints_.set_own(*node_, own);
    return std::exchange(hint_, own) != own;
}

void MirroredNode::show_color(Color color, const PixelRect &box) {
    if (hint_.solid != color) {
        color_ = solid_buffer(color);
    }
    if (place({.to = box, .visible = box, .solid = color})) {
        wlr_scene_buffer_set_buffer(buffer_node(), color_.get());
    }
}

void MirroredNode::follow_rect(const wlr_scene_rect &original, const PixelRect &box) {
    const wlr_box units = box_of(grid_of(mirror_).covering(box));
    wlr_scene_node_set_position(node_, units.x, units.y);
    wlr_scene_rect_set_size(wlr_scene_rect_from_node(node_), units.width, units.height);
    wlr_scene_rect_set_color(wlr_scene_rect_from_node(node_), original.color);
}

void MirroredNode::follow(const DrawHint &hint) {
    if (original_->type == WLR_SCENE_NODE_RECT) {
        follow_rect(*wlr_scene_rect_from_node(original_), hint.visible);
        return;
    }
    const wlr_scene_buffer &original = *wlr_scene_buffer_from_node(original_);
    wlr_scene_buffer_set_opacity(buffer_node(), original.opacity);
    if (hint.solid) {
        show_color(*hint.solid, hint.visible);
        return;
    }
    wlr_surface *surface = surface_of(*original_);
    // The original has yet to take in a commit, and will cause a frame when it does.
    if (surface != nullptr &&
        (surface->buffer == nullptr || &surface->buffer->base != original.buffer)) {
        return;
    }

    const Transform transform = transform_of(original.transform);
    const BufferSize size{original.buffer->width, original.buffer->height};
    const BufferArea visible =
        turned_back(stretched(fractional(hint.visible), fractional(hint.to),
                              turned(hint.from, transform, fractional(size))),
                    transform, fractional(size));
    const wlr_fbox source =
        box_of(fractional(rounded_out(visible).cut_to(BufferRect::at({}, size))));
    wlr_scene_buffer_set_source_box(buffer_node(), &source);
    wlr_scene_buffer_set_transform(buffer_node(), original.transform);
    const bool has_moved = place(hint);
    if (surface != nullptr) {
        follow_surface(*surface, hint, has_moved);
    } else if (has_moved || buffer_node()->buffer != original.buffer) {
        wlr_scene_buffer_set_buffer(buffer_node(), original.buffer);
    }
}

void MirroredNode::follow_surface(wlr_surface &surface, const DrawHint &hint, bool has_moved) {
    wlr_scene_surface &scene_surface = *wlr_scene_surface_try_from_buffer(buffer_node());
    if (has_moved || buffer_node()->buffer == nullptr) {
        show_buffer(scene_surface, surface.buffer, nullptr);
    } else if (is_committed_) {
        const BufferRegion none;
        show_buffer(scene_surface, surface.buffer, &none);
        damage_as_committed(hint);
    }
    damage_ = {};
    is_committed_ = false;
    // The original's output cannot know when this one is done with the buffer.
    if (surface.buffer->source != nullptr) {
        release_with_buffer(surface, *surface.buffer->source, held_release_);
    }
    const LayoutRect opaque =
        hint.opaque ? grid_of(mirror_).covered_by(hint.visible) : LayoutRect{};
    wlr_scene_buffer_set_opaque_region(buffer_node(),
                                       LayoutRegion(opaque.moved({-node_->x, -node_->y})).get());
    wlr_scene_node_set_enabled(node_, true);
}

// The scene would go by the node's boxes, which are rounded.
void MirroredNode::damage_as_committed(const DrawHint &hint) {
    constexpr size_t most_boxes = 32;
    constexpr int64_t filter_reach = 4;
    const wlr_scene_buffer &node = *buffer_node();
    const Transform transform = transform_of(node.transform);
    const auto size = fractional(BufferSize{node.buffer->width, node.buffer->height});
    std::vector<BufferRect> boxes = damage_.boxes();
    if (boxes.size() > most_boxes) {
        boxes = {damage_.extents()};
    }
    PixelRegion damage;
    for (const BufferRect &box : boxes) {
        const BufferArea upright = turned(fractional(box.grown(filter_reach)), transform, size);
        damage.add(
            rounded_out(stretched(upright, turned(hint.from, transform, size), fractional(hint.to)))
                .grown(filter_reach)
                .cut_to(hint.visible));
    }
    if (!damage.empty()) {
        add_frame_damage(mirror_, damage);
        wlr_output_schedule_frame(mirror_.output);
    }
}

} // namespace wlfit
