#include "output/sharpener.hpp"

#include "wlr/convert.hpp"
#include "wlr/scan_out.hpp"

#include <drm_fourcc.h>

namespace wlfit {
namespace {

// What every GPU that wlroots runs on can draw and sample, with room for a 4K output.
constexpr int64_t longest_side = 8192;

// The source pixels that the visible part of a stroke samples.
BufferRect sampled_by(const Stroke &stroke) {
    const auto texture = fractional(BufferSize{stroke.texture->width, stroke.texture->height});
    const BufferArea shown = stretched(fractional(stroke.visible), fractional(stroke.to),
                                       turned(stroke.from, stroke.transform, texture));
    return rounded_out(turned_back(shown, stroke.transform, texture))
        .grown(1)
        .cut_to(rounded_out(stroke.from));
}

} // namespace

void Sharpener::prepare(const Frame &frame, wlr_renderer *renderer, wlr_allocator *allocator) {
    if (!wlr_renderer_is_pixman(renderer)) {
        frame.for_each([&](const Drawing &drawing) {
            const wlr_client_buffer *client = wlr_client_buffer_get(drawing.node->buffer);
            if (drawing.hint.filter == Filter::sharp && !drawing.on_plane && client != nullptr &&
                client->texture != nullptr && has_plain_color(*drawing.node)) {
                enlarge(drawing, frame.stroke_of(drawing, client->texture), renderer, allocator);
            }
        });
    }
    std::erase_if(enlarged_,
                  [](const auto &entry) { return !entry.second || !entry.second->texture; });
}

void Sharpener::enlarge(const Drawing &drawing, const Stroke &stroke, wlr_renderer *renderer,
                        wlr_allocator *allocator) {
    const auto to = turned(fractional(stroke.to.size()), stroke.transform);
    const PixelSize factor{ceil_to_whole(to.width / stroke.from.width),
                           ceil_to_whole(to.height / stroke.from.height)};
    if (is_whole_multiple(stroke) || factor == PixelSize{1, 1} || stroke.visible.empty() ||
        std::max(factor.width, factor.height) > longest_side) {
        return;
    }
    const Copy::Recipe recipe{
        .renderer = renderer,
        .allocator = allocator,
        .fourcc = DRM_FORMAT_ARGB8888,
        .modifiers = modifiers_to_draw_and_sample(*renderer, DRM_FORMAT_ARGB8888),
        .source = {stroke.texture->width, stroke.texture->height},
        .from = sampled_by(stroke),
        .factor = factor,
    };
    if (recipe.from.empty() || std::max(recipe.size().width, recipe.size().height) > longest_side) {
        return;
    }

    wlr_surface *surface = surface_of(drawing.node->node);
    std::unique_ptr<Enlarged> &enlarged = enlarged_[drawing.node];
    if (!enlarged || enlarged->surface != surface) {
        enlarged = std::make_unique<Enlarged>(surface);
    }
    wlr_buffer *buffer = enlarged->copy.update(recipe, *drawing.node);
    if (buffer != nullptr) {
        enlarged->texture.reset(wlr_texture_from_buffer(renderer, buffer));
        enlarged->from = same_in<BufferSpace>(
            stretched(stroke.from, fractional(recipe.from), fractional(recipe.inside())));
    }
}

Stroke Sharpener::sharpened(const wlr_scene_buffer &node, Stroke stroke) const {
    if (const auto found = enlarged_.find(&node); found != enlarged_.end()) {
        stroke.texture = found->second->texture.get();
        stroke.from = found->second->from;
        stroke.filter = Filter::linear;
    }
    return stroke;
}

void Sharpener::finish() {
    for (const auto &[node, enlarged] : enlarged_) {
        enlarged->texture.reset();
    }
}

} // namespace wlfit
