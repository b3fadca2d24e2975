#include "output/survey.hpp"

#include "window/role.hpp"
#include "wlr/convert.hpp"
#include "wlr/scan_out.hpp"

#include <drm_fourcc.h>

namespace wlfit {
namespace {

using planes::Reason;

class Surveyor {
public:
    Surveyor(const Desktop &desktop, const Frame &frame, wlr_output *output)
        : desktop_(desktop), frame_(frame), output_(output) {}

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

    Survey result;

private:
    bool is_nested() const { return wlr_output_is_wl(output_); }

    void add(wlr_scene_node &node, LayoutPoint position) {
        Origin origin;
        if (node.type == WLR_SCENE_NODE_BUFFER) {
            origin.drawing = frame_.find(&wlr_scene_buffer_from_node(&node)->opacity);
        }
        origin.upright = frame_.on_output(
            origin.drawing != nullptr
                ? origin.drawing->hint.visible
                : frame_.grid().to_pixels(LayoutRect::at(position, size_of_node(node))));
        if (origin.upright.empty()) {
            return;
        }
        planes::Item item{.shape = {.to = frame_.to_buffer(origin.upright)}};
        // Bars and sway's copies of a window have no surface.
        if (origin.drawing != nullptr && surface_of(node) != nullptr) {
            origin.surface = surface_of(node);
            item.shape.surface = origin.surface;
            item.obstacle = describe(item, origin);
        }
        result.stack.push_back(item);
        result.origins.push_back(std::move(origin));
    }

    // Fills in how the surface would lie on a plane, or returns why it cannot.
    std::optional<Reason> describe(planes::Item &item, Origin &origin) const {
        const wlr_client_buffer *client = wlr_client_buffer_get(origin.drawing->node->buffer);
        const Role *role = desktop_.role_of(wlr_surface_get_root_surface(origin.surface));
        if (role == nullptr || role->leader() != nullptr) {
            return Reason::popup;
        }
        if (client == nullptr || client->texture == nullptr) {
            return Reason::no_buffer;
        }
        const Stroke stroke = frame_.stroke_of(*origin.drawing, client->texture);
        if (stroke.opacity != 1) {
            return Reason::opacity;
        }
        if (!has_plain_color(*origin.drawing->node)) {
            return Reason::color;
        }
        if (has_fence(*origin.drawing->node)) {
            return Reason::explicit_sync;
        }
        const BufferSize buffer{client->base.width, client->base.height};
        const std::optional<BufferRect> from = whole_source_of(stroke, buffer);
        if (!from) {
            return Reason::fractional_source;
        }

        item.filter = stroke.filter;
        item.shape.opaque = stroke.opaque;
        wlr_dmabuf_attributes dmabuf{};
        if (client->source == nullptr || !wlr_buffer_get_dmabuf(client->source, &dmabuf)) {
            describe_copy(
                item,
                origin.recipe = {.source = buffer, .from = *from, .transform = stroke.transform});
            return std::nullopt;
        }
        item.shape.format = {dmabuf.format, dmabuf.modifier};
        item.shape.buffer = buffer;
        item.shape.from = *from;
        if (is_nested() && stroke.opaque && origin.upright.size() == frame_.grid().pixels) {
            return Reason::hides_window;
        }
        return stroke.transform != Transform::normal ? std::optional(Reason::transform)
                                                     : std::nullopt;
    }

    void describe_copy(planes::Item &item, Copy::Recipe &recipe) const {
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
    static std::optional<BufferRect> whole_source_of(const Stroke &stroke, BufferSize buffer) {
        const auto size = fractional(buffer);
        const BufferArea exact =
            turned_back(stretched(fractional(stroke.visible), fractional(stroke.to),
                                  turned(stroke.from, stroke.transform, size)),
                        stroke.transform, size);
        const BufferRect whole = rounded_out(exact);
        const bool is_whole = exact.grown(1e-4).contains(fractional(whole)) &&
                              BufferRect::at({}, buffer).contains(whole);
        return is_whole ? std::optional(whole) : std::nullopt;
    }

    const Desktop &desktop_;
    const Frame &frame_;
    wlr_output *output_;
};

} // namespace

Survey survey(const Desktop &desktop, const Frame &frame, const wlr_scene_output &scene_output) {
    Surveyor surveyor(desktop, frame, scene_output.output);
    surveyor.visit(scene_output.scene->tree.node, {});
    return std::move(surveyor.result);
}

} // namespace wlfit
