#include "render/sharpener.hpp"

#include "wlr/convert.hpp"
#include "wlr/scan_out.hpp"

#include <drm_fourcc.h>

namespace wlfit {
namespace {

// What every GPU that wlroots runs on can draw and sample, with room for a 4K output.
constexpr int64_t longest_side = 8192;

// The source pixels that the visible part of a blit samples.
BufferRect sampled_by(const Blit &blit) {
    const auto texture = fractional(BufferSize{blit.texture->width, blit.texture->height});
    const BufferArea shown = stretched(fractional(blit.visible), fractional(blit.to),
                                       turned(blit.from, blit.transform, texture));
    return rounded_out(turned_back(shown, blit.transform, texture))
        .grown(1)
        .cut_to(rounded_out(blit.from));
}

} // namespace

const char *Sharpener::prepare(const PaintNode &paint, const Blit &blit, wlr_renderer *renderer,
                               wlr_allocator *allocator) {
    const auto to = turned(fractional(blit.to.size()), blit.transform);
    const PixelSize factor{ceil_to_whole(to.width / blit.from.width),
                           ceil_to_whole(to.height / blit.from.height)};
    if (is_whole_multiple(blit) || factor == PixelSize{1, 1}) {
        return nullptr;
    }
    if (!has_plain_color(*paint.node)) {
        return "its colours are not plain sRGB";
    }
    constexpr const char *too_large = "its first pass would be too large";
    if (std::max(factor.width, factor.height) > longest_side) {
        return too_large;
    }
    const SurfaceCopy::Recipe recipe{
        .renderer = renderer,
        .allocator = allocator,
        .fourcc = DRM_FORMAT_ARGB8888,
        .modifiers = modifiers_to_draw_and_sample(*renderer, DRM_FORMAT_ARGB8888),
        .source = {blit.texture->width, blit.texture->height},
        .from = sampled_by(blit),
        .factor = factor,
    };
    if (recipe.from.empty() || std::max(recipe.size().width, recipe.size().height) > longest_side) {
        return too_large;
    }

    wlr_surface *surface = surface_of(paint.node->node);
    std::unique_ptr<Enlarged> &enlarged = enlarged_[paint.node];
    if (!enlarged || enlarged->surface != surface) {
        enlarged = std::make_unique<Enlarged>(surface);
    }
    wlr_buffer *buffer = enlarged->copy.update(recipe, *paint.node);
    if (buffer != nullptr) {
        enlarged->texture.reset(wlr_texture_from_buffer(renderer, buffer));
        enlarged->from = same_in<BufferSpace>(
            stretched(blit.from, fractional(recipe.from), fractional(recipe.inside())));
    }
    return enlarged->texture ? nullptr : "there is no buffer to copy the picture into";
}

Blit Sharpener::sharpened(const wlr_scene_buffer &node, Blit blit) const {
    const auto found = enlarged_.find(&node);
    if (found != enlarged_.end() && found->second->texture) {
        blit.texture = found->second->texture.get();
        blit.from = found->second->from;
        blit.filter = Filter::linear;
    }
    return blit;
}

void Sharpener::finish() {
    std::erase_if(enlarged_,
                  [](const auto &entry) { return !entry.second || !entry.second->texture; });
    for (const auto &[node, enlarged] : enlarged_) {
        enlarged->texture.reset();
    }
}

} // namespace wlfit
