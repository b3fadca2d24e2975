#include "kms/candidates.hpp"

#include "wlr/convert.hpp"
#include "wlr/scan_out.hpp"

#include <drm_fourcc.h>

namespace wlfit {
namespace {

using planes::Reason;

class SceneWalk {
public:
    SceneWalk(const Frame &frame, wlr_output *output) : frame_(frame), output_(output) {}

    void visit(wlr_scene_node &node, LayoutPoint parent) {
        const LayoutPoint position = parent + LayoutPoint{node.x, node.y};
        if (!node.enabled) {
            return;
        }
        if (node.type == WLR_SCENE_NODE_TREE) {
            wlr_scene_node *child = nullptr;
            wl_list_for_each(child, &wlr_scene_tree_from_node(&node)->children, link) {
                visit(*child, position);
            }
        } else if (!draws_nothing(node)) {
            add(node, position);
        }
    }

    Candidates result;

private:
    bool is_nested() const { return wlr_output_is_wl(output_); }

    void add(wlr_scene_node &node, LayoutPoint position) {
        CandidateSource source;
        if (node.type == WLR_SCENE_NODE_BUFFER) {
            source.paint = frame_.find(&wlr_scene_buffer_from_node(&node)->opacity);
        }
        source.upright = frame_.on_output(
            source.paint != nullptr
                ? source.paint->hint.visible
                : frame_.grid().to_pixels(LayoutRect::at(position, size_of_node(node))));
        if (source.upright.empty()) {
            return;
        }
        planes::Item item{.shape = {.to = frame_.to_buffer(source.upright)}};
        // Bars and sway's copies of a window have no surface.
        if (source.paint != nullptr && surface_of(node) != nullptr) {
            source.surface = surface_of(node);
            item.shape.surface = source.surface;
            item.obstacle = describe(item, source);
        }
        result.stack.push_back(item);
        result.sources.push_back(std::move(source));
    }

    // Fills in how the surface would lie on a plane, or returns why it cannot.
    std::optional<Reason> describe(planes::Item &item, CandidateSource &source) const {
        const wlr_client_buffer *client = wlr_client_buffer_get(source.paint->node->buffer);
        if (source.paint->hint.is_popup) {
            return Reason::popup;
        }
        if (client == nullptr || client->texture == nullptr) {
            return Reason::no_buffer;
        }
        const Blit blit = frame_.blit_of(*source.paint, client->texture);
        if (blit.opacity != 1) {
            return Reason::opacity;
        }
        if (!has_plain_color(*source.paint->node)) {
            return Reason::color;
        }
        if (has_fence(*source.paint->node)) {
            return Reason::explicit_sync;
        }
        const BufferSize buffer{client->base.width, client->base.height};
        const std::optional<BufferRect> from = whole_source_of(blit, buffer);
        if (!from) {
            return Reason::fractional_source;
        }

        item.filter = blit.filter;
        item.shape.opaque = blit.opaque;
        wlr_dmabuf_attributes dmabuf{};
        if (client->source == nullptr || !wlr_buffer_get_dmabuf(client->source, &dmabuf)) {
            describe_copy(item, source.recipe = {
                                    .source = buffer, .from = *from, .transform = blit.transform});
            return std::nullopt;
        }
        item.shape.format = {dmabuf.format, dmabuf.modifier};
        item.shape.buffer = buffer;
        item.shape.from = *from;
        if (is_nested() && blit.opaque && source.upright.size() == frame_.grid().pixels) {
            return Reason::hides_window;
        }
        return blit.transform != Transform::normal ? std::optional(Reason::transform)
                                                   : std::nullopt;
    }

    void describe_copy(planes::Item &item, SurfaceCopy::Recipe &recipe) const {
        recipe.renderer = output_->renderer;
        recipe.allocator = output_->allocator;
        // A parent sends no frame callbacks to a window that an opaque layer hides.
        recipe.fourcc =
            item.shape.opaque && !is_nested() ? DRM_FORMAT_XRGB8888 : DRM_FORMAT_ARGB8888;
        recipe.modifiers = {DRM_FORMAT_MOD_LINEAR};
        // A parent compositor may sample past the edge, which would leave a dark rim.
        if (is_nested() && recipe.size() != item.shape.to.size()) {
            recipe.border = 1;
        }
        item.is_copy = true;
        item.shape.format = {recipe.fourcc, DRM_FORMAT_MOD_LINEAR};
        item.shape.buffer = same_in<BufferSpace>(recipe.size());
        item.shape.from = same_in<BufferSpace>(recipe.inside());
    }

    // Many drivers drop the fraction of a source edge, which would shift the picture.
    static std::optional<BufferRect> whole_source_of(const Blit &blit, BufferSize buffer) {
        const auto size = fractional(buffer);
        const BufferArea exact =
            turned_back(stretched(fractional(blit.visible), fractional(blit.to),
                                  turned(blit.from, blit.transform, size)),
                        blit.transform, size);
        const BufferRect whole = rounded_out(exact);
        const bool is_whole = exact.grown(1e-4).contains(fractional(whole)) &&
                              BufferRect::at({}, buffer).contains(whole);
        return is_whole ? std::optional(whole) : std::nullopt;
    }

    const Frame &frame_;
    wlr_output *output_;
};

} // namespace

Candidates find_candidates(const Frame &frame, const wlr_scene_output &scene_output) {
    SceneWalk walk(frame, scene_output.output);
    walk.visit(scene_output.scene->tree.node, {});
    return std::move(walk.result);
}

} // namespace wlfit
