#include "render/sharpener.hpp"

#include "render/limits.hpp"
#include "wlr/convert.hpp"
#include "wlr/scan_out.hpp"

#include <drm_fourcc.h>

namespace wlfit {
namespace {

// The source pixels that the visible part of a blit samples.
BufferRect sampled_by(const Blit &blit) {
    return rounded_out(visible_source_of(blit)).grown(1).cut_to(rounded_out(blit.from));
}

// A few pixels, enlarged far beyond what is visible, must not cost a vast buffer.
int64_t most_pixels_for(const Blit &blit) {
    return std::max<int64_t>(16 * area_of(blit.visible.size()), 1 << 20);
}

} // namespace

const char *Sharpener::prepare(const PaintNode &paint, const Blit &blit, const wlr_output &output,
                               int64_t longest_side) {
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
        .renderer = output.renderer,
        .kind = {output.allocator, DRM_FORMAT_ARGB8888,
                 modifiers_to_draw_and_sample(*output.renderer, DRM_FORMAT_ARGB8888), true},
        .source = {blit.texture->width, blit.texture->height},
        .from = sampled_by(blit),
        .factor = factor,
    };
    if (recipe.from.empty() || std::max(recipe.size().width, recipe.size().height) > longest_side ||
        area_of(recipe.size()) > most_pixels_for(blit)) {
        return too_large;
    }

    wlr_surface *surface = surface_of(paint.node->node);
    std::unique_ptr<Enlarged> &enlarged = enlarged_[paint.node];
    if (!enlarged || enlarged->surface != surface) {
        enlarged = std::make_unique<Enlarged>(pool_, surface);
    }
    enlarged->is_used = true;
    if (enlarged->backoff.is_resting(planes::time_now())) {
        return no_buffer_for_copy;
    }
    wlr_buffer *buffer = enlarged->copy.update(recipe, *paint.node);
    if (buffer != nullptr) {
        enlarged->texture.reset(wlr_texture_from_buffer(output.renderer, buffer));
        enlarged->from = same_in<BufferSpace>(
            stretched(blit.from, fractional(recipe.from), fractional(recipe.inside())));
    }
    if (!enlarged->texture) {
        enlarged->backoff.fail(planes::time_now());
        return no_buffer_for_copy;
    }
    return nullptr;
}

Blit Sharpener::sharpened(const wlr_scene_buffer &node, Blit blit) const {
    const auto found = enlarged_.find(&node);
    if (found != enlarged_.end() && found->second->texture) {
        blit.texture = found->second->texture.get();
        blit.from = found->second->from;
        blit.filter = Filter::linear;
        blit.rest = options_for_copy(blit.rest);
    }
    return blit;
}

void Sharpener::finish() {
    std::erase_if(enlarged_, [](const auto &entry) {
        return !entry.second || !std::exchange(entry.second->is_used, false);
    });
    for (const auto &[node, enlarged] : enlarged_) {
        enlarged->texture.reset();
    }
}

} // namespace wlfit
