#include "kms/candidates.hpp"

#include "render/limits.hpp"
#include "wlr/convert.hpp"
#include "wlr/scan_out.hpp"
#include "wlr/scene_walk.hpp"

#include <drm_fourcc.h>

namespace wlfit {
namespace {

using planes::Reason;

// Many drivers drop the fraction of a source edge, which would shift the picture.
std::optional<BufferRect> whole_source_of(const Blit &blit, BufferSize buffer) {
    const BufferArea exact = visible_source_of(blit);
    const BufferRect whole = rounded_out(exact);
    const bool is_whole =
        exact.grown(1e-4).contains(fractional(whole)) && BufferRect::at({}, buffer).contains(whole);
    return is_whole ? std::optional(whole) : std::nullopt;
}

class SceneWalk {
public:
    SceneWalk(const Frame &frame, wlr_output *output, bool for_layers)
        : frame_(frame), output_(output), for_layers_(for_layers) {}

    void add_scene(wlr_scene &scene) {
        for_each_leaf(scene.tree.node, [this](wlr_scene_node &node, LayoutPoint position) {
            if (!draws_nothing(node) && !is_covered(node, frame_.grid().box())) {
                add(node, position);
            }
        });
    }

    void add_cursor(const wlr_output_cursor &cursor) {
        const PixelRect upright = frame_.on_output(box_of_cursor(cursor));
        const PixelRect box = frame_.to_buffer(upright);
        if (&cursor != output_->hardware_cursor && !box.empty()) {
            result.stack.push_back({.shape = {.to = box}, .obstacle = Reason::software_cursor});
            result.sources.push_back({.upright = upright});
        }
    }

    Candidates result;

private:
    void add(wlr_scene_node &node, LayoutPoint position) {
        CandidateSource source;
        if (node.type == WLR_SCENE_NODE_BUFFER) {
            source.paint = frame_.find(&wlr_scene_buffer_from_node(&node)->opacity);
        }
        const PaintNode *paint = source.paint;
        source.upright = frame_.on_output(paint != nullptr ? paint->hint.visible
                                                           : frame_.grid().to_pixels(LayoutRect::at(
                                                                 position, size_of_node(node))));
        if (source.upright.empty()) {
            return;
        }
        if (result.stack.empty() &&
            (paint != nullptr ? paint->hint.solid == Color{} : is_black(node))) {
            result.black.push_back(std::move(source));
            return;
        }
        planes::Item item{.shape = {.to = frame_.to_buffer(source.upright)}};
        if (paint != nullptr && !paint->hint.solid) {
            // sway's copies of a window have no surface.
            item.shape.surface = source.surface = surface_of(node);
            item.obstacle = paint->image != nullptr ? Reason::shader : describe(item, source);
        }
        result.stack.push_back(item);
        result.sources.push_back(std::move(source));
    }

    // Fills in how the surface would lie on a plane, or returns why it cannot.
    std::optional<Reason> describe(planes::Item &item, CandidateSource &source) const {
        const wlr_scene_buffer &node = *source.paint->node;
        const wlr_client_buffer *client = wlr_client_buffer_get(node.buffer);
        if (client == nullptr || client->texture == nullptr) {
            return Reason::no_buffer;
        }
        const Blit blit = frame_.blit_of(*source.paint, client->texture);
        planes::Shape &shape = item.shape;
        shape.buffer = {client->base.width, client->base.height};
        const std::optional<BufferRect> from = whole_source_of(blit, shape.buffer);
        if (!from) {
            return Reason::fractional_source;
        }
        shape.from = *from;
        shape.transform = blit.transform;
        shape.opaque = blit.opaque;
        shape.filter =
            blit.filter == Filter::sharp && is_whole_multiple(blit) ? Filter::nearest : blit.filter;
        const wlr_fbox cut = box_of(fractional(*from));
        source.is_plain = shape.takes_any_plane() && blit.transform == Transform::normal &&
                          (source.paint->box == source.upright ||
                           source.upright.size() == frame_.grid().pixels) &&
                          wlr_fbox_equal(&cut, &node.src_box);

        const std::optional<planes::Yuv> yuv = plain_color_of(node);
        if (source.paint->hint.is_popup) {
            return Reason::popup;
        }
        if (blit.opacity != 1) {
            return Reason::opacity;
        }
        if (!yuv) {
            return Reason::color;
        }
        wlr_dmabuf_attributes dmabuf{};
        if (client->source == nullptr || !wlr_buffer_get_dmabuf(client->source, &dmabuf)) {
            return describe_copy(item, source.recipe);
        }
        shape.format = {dmabuf.format, dmabuf.modifier};
        shape.yuv = *yuv;
        // Its chroma may be at half the resolution.
        if (planes::is_yuv(dmabuf.format) &&
            ((from->x | from->y | from->width | from->height) & 1) != 0) {
            return Reason::fractional_source;
        }
        return for_layers_ ? obstacle_to_layer(shape, source) : std::nullopt;
    }

    std::optional<Reason> obstacle_to_layer(const planes::Shape &shape,
                                            const CandidateSource &source) const {
        if (has_fence(*source.paint->node)) {
            return Reason::explicit_sync;
        }
        if (shape.opaque && source.upright.size() == frame_.grid().pixels) {
            return Reason::hides_window;
        }
        // A layer has no opaque region, so the parent would blend by an alpha that means nothing.
        const bool has_alpha = planes::without_alpha(shape.format.fourcc) != shape.format.fourcc;
        return shape.opaque && has_alpha ? std::optional(Reason::format) : std::nullopt;
    }

    std::optional<Reason> describe_copy(planes::Item &item, SurfaceCopy::Recipe &recipe) const {
        planes::Shape &shape = item.shape;
        // As when it is shrunk by two. Beyond that, nearest reads less by compositing.
        if (area_of(shape.from.size()) > 4 * area_of(shape.to.size()) &&
            shape.filter == Filter::nearest) {
            return Reason::too_large;
        }
        // A parent sends no frame callbacks to a window that an opaque layer hides.
        const uint32_t fourcc =
            shape.opaque && !for_layers_ ? DRM_FORMAT_XRGB8888 : DRM_FORMAT_ARGB8888;
        const std::optional<uint64_t> modifier = modifier_to_draw_and_show(*output_, fourcc);
        if (!modifier) {
            return Reason::format;
        }
        recipe.renderer = output_->renderer;
        recipe.kind = {output_->allocator, fourcc, {*modifier}};
        recipe.source = shape.buffer;
        recipe.from = shape.from;
        recipe.transform = shape.transform;
        // A parent may sample past the edge, which would leave a dark rim.
        recipe.border = for_layers_ && shape.is_scaled() ? 1 : 0;
        item.is_copy = true;
        shape.format = {fourcc, *modifier};
        shape.buffer = same_in<BufferSpace>(recipe.size());
        shape.from = same_in<BufferSpace>(recipe.inside());
        shape.transform = Transform::normal;
        return std::nullopt;
    }

    const Frame &frame_;
    wlr_output *output_;
    bool for_layers_;
};

} // namespace

Candidates find_candidates(const Frame &frame, const wlr_scene_output &scene_output,
                           bool for_layers) {
    SceneWalk walk(frame, scene_output.output, for_layers);
    walk.add_scene(*scene_output.scene);
    const wlr_output_cursor *cursor = nullptr;
    wl_list_for_each(cursor, &scene_output.output->cursors, link) {
        if (cursor->enabled && cursor->visible) {
            walk.add_cursor(*cursor);
        }
    }
    return std::move(walk.result);
}

} // namespace wlfit
