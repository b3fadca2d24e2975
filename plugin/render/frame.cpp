#include "render/frame.hpp"

#include "render/limits.hpp"
#include "scene/surface_node.hpp"
#include "wlr/convert.hpp"
#include "wlr/scan_out.hpp"

namespace wlfit {

Frame::Frame(const DrawHints &hints, wlr_scene &scene, const Grid &grid, Transform transform)
    : grid_(grid), transform_(transform) {
    if (!hints.any()) {
        return;
    }
    for_each_buffer(scene.tree.node, [&](wlr_scene_buffer &node, LayoutPoint position) {
        const DrawHint *hint = hints.find(node);
        if (hint != nullptr && (SurfaceNode::is_one(node) || surface_of(node.node) == nullptr)) {
            add(node, position, *hint, hints.images());
        }
    });
    limit_averaging();
}

// Shrinking reads pixels that a client need never have touched. The smallest pictures come first.
void Frame::limit_averaging() {
    std::vector<std::pair<double, PaintNode *>> costs;
    for (auto &[key, paint] : paint_nodes_) {
        const DrawHint &hint = paint.hint;
        const auto from = turned(hint.from.size(), transform_of(paint.node->transform));
        const auto to = fractional(hint.to);
        const double across = from.width / to.width;
        const double down = from.height / to.height;
        if (!hint.solid && std::max(across, down) > 2 &&
            !is_covered(paint.node->node, grid_.box())) {
            // An axis that is enlarged has its lines read again for each row.
            const auto shown = fractional(on_output(hint.visible));
            costs.emplace_back(
                shown.width * std::max(across, 1.0) * shown.height * std::max(down, 1.0), &paint);
        }
    }
    std::ranges::sort(costs);
    double total = 0;
    for (const auto &[cost, paint] : costs) {
        total += cost;
        // Less than a pixel is noise.
        paint->is_sampled = total >= max_averaged_pixels + 1;
    }
}

void Frame::add(wlr_scene_buffer &node, LayoutPoint position, const DrawHint &hint,
                const ShadedImages &images) {
    const PixelRect box =
        grid_.to_pixels(LayoutRect::at(position, {node.dst_width, node.dst_height}));
    // A node of less than a pixel stays ours: wlroots would draw it at its buffer's size.
    if (on_output(box.empty() ? box.grown(1) : box).empty()) {
        return;
    }
    PaintNode paint{&node, hint, box};
    if (box.size() == hint.node) {
        paint.hint.to = hint.to.moved(box.origin());
        paint.hint.visible = hint.visible.moved(box.origin());
    } else {
        // The hint was made for another output. Here the picture simply fills its node.
        paint.hint.to =
            rounded_out(stretched(fractional(hint.to), fractional(hint.visible), fractional(box)));
        paint.hint.visible = box.cut_to(paint.hint.to);
    }
    if (hint.shaded) {
        paint.image = images.find(hint.shaded->image);
        paint.image_box = hint.shaded->box_beside(paint.hint.to);
    }
    paint_nodes_.emplace(&node.opacity, paint);
}

const PaintNode *Frame::find(const float *opacity) const {
    const auto found = paint_nodes_.find(opacity);
    return found == paint_nodes_.end() ? nullptr : &found->second;
}

Blit Frame::blit_of(const PaintNode &paint, wlr_texture *texture) const {
    const wlr_client_buffer *client = wlr_client_buffer_get(paint.node->buffer);
    return {
        .texture = texture,
        .pixels = client != nullptr ? client->source : nullptr,
        .from = paint.hint.from,
        .transform = to_buffer(transform_of(paint.node->transform)),
        .to = to_buffer(paint.hint.to),
        .visible = to_buffer(on_output(paint.hint.visible)),
        .filter = paint.is_sampled ? Filter::nearest : paint.hint.filter,
        .sharpness = paint.hint.sharpness,
        .opaque = paint.hint.opaque,
        .opacity = paint.node->opacity,
        .is_sampled = paint.is_sampled,
    };
}

Blit Frame::blit_of_image(const PaintNode &paint) const {
    const ShadedImage &image = *paint.image;
    const Transform rotation = paint.hint.shaded.value_or(ShadedPart{}).rotation;
    return {
        .texture = image.texture,
        .pixels = image.buffer,
        .from = BufferArea::at({}, fractional(same_in<BufferSpace>(image.size))),
        .transform = to_buffer(rotation),
        .to = to_buffer(paint.image_box),
        .visible = to_buffer(on_output(paint.image_box)),
        .filter = turned(image.size, rotation) == paint.image_box.size() ? Filter::nearest
                                                                         : Filter::linear,
        .opaque = image.is_opaque,
        .opacity = paint.node->opacity,
    };
}

Transform Frame::to_buffer(Transform to_upright) const {
    return inverse(transform_of(
        wlr_output_transform_compose(static_cast<wl_output_transform>(inverse(to_upright)),
                                     static_cast<wl_output_transform>(transform_))));
}

PixelRect Frame::to_buffer(const PixelRect &upright) const {
    return turned(upright, inverse(transform_), grid_.pixels);
}

PixelRegion Frame::to_buffer(PixelRegion upright) const {
    return upright.turn(inverse(transform_), grid_.pixels);
}

PixelRegion Frame::to_upright(PixelRegion in_buffer) const {
    return in_buffer.turn(transform_, turned(grid_.pixels, transform_));
}

PixelSize Frame::logical_pixels() const {
    const auto units = fractional(grid_.box().size());
    return {floor_to_whole(units.width * grid_.scale), floor_to_whole(units.height * grid_.scale)};
}

bool Frame::has_fringe() const {
    return logical_pixels() != grid_.pixels;
}

PixelRegion Frame::with_fringe(PixelRegion region) const {
    const PixelSize edge = logical_pixels();
    for (const PixelRect &box : region.boxes()) {
        // Each addition copies the region, whose boxes a client can make many.
        if (box.right() < edge.width && box.bottom() < edge.height) {
            continue;
        }
        region.add(PixelRect::from_edges(
            box.x, box.y, box.right() >= edge.width ? grid_.pixels.width : box.right(),
            box.bottom() >= edge.height ? grid_.pixels.height : box.bottom()));
    }
    return region;
}

} // namespace wlfit
