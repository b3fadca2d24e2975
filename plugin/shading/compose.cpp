#include "shading/compose.hpp"

#include "render/buffer_pass.hpp"
#include "render/limits.hpp"
#include "scene/surface_state.hpp"
#include "wlr/convert.hpp"
#include "wlr/scan_out.hpp"

namespace wlfit::shading {
namespace {

const ScaledSurface *surface_of(const ShaderInput::Part &part, const ScaledSurfaces &scaled) {
    return scaled.find(static_cast<const wlr_surface *>(part.key));
}

void fill(const BufferPass &pass, const PixelRect &box, Color color, float alpha) {
    const auto channel = [](uint8_t value) { return static_cast<float>(value) / 255; };
    const wlr_render_rect_options options{
        .box = box_of(box),
        .color = {channel(color.red), channel(color.green), channel(color.blue), alpha},
        .blend_mode = WLR_RENDER_BLEND_MODE_NONE,
    };
    wlr_render_pass_add_rect(pass.get(), &options);
}

void draw(BufferPass &pass, const wlr_renderer *renderer, const ShaderInput::Part &part,
          const ScaledSurface &shown) {
    wlr_surface *surface = shown.surface();
    const wlr_client_buffer *client = surface->buffer;
    if (client == nullptr || client->texture == nullptr || client->texture->renderer != renderer ||
        !fractional(BufferRect{0, 0, client->base.width, client->base.height})
             .contains(part.from)) {
        return;
    }
    const auto from = turned(part.from.size(), part.transform);
    const auto to = fractional(part.to.size());
    const bool is_sampled = from.width > 2 * to.width || from.height > 2 * to.height;
    // The root's own opacity is its node's, and so the whole image's.
    const bool is_root = wlr_surface_get_root_surface(surface) == surface;
    pass.draw({.texture = client->texture,
               .pixels = client->source,
               .from = part.from,
               .transform = part.transform,
               .to = part.to,
               .visible = part.visible,
               .filter = is_sampled ? Filter::nearest : part.filter,
               .opaque = part.is_opaque,
               .opacity = is_root ? 1 : opacity_of(surface),
               .is_sampled = is_sampled,
               .rest = options_to_copy(shown.picture_node().buffer())},
              PixelRegion(part.visible));
}

} // namespace

const char *why_not_composed(const ShaderInput &input, const ScaledSurfaces &scaled,
                             int64_t longest_side) {
    int64_t drawn = 0;
    for (const ShaderInput::Part &part : input.parts) {
        drawn += area_of(part.visible.size());
        const ScaledSurface *shown = surface_of(part, scaled);
        if (shown != nullptr && shown->placement().picture &&
            !has_plain_color(shown->picture_node().buffer())) {
            return "the window's colours are not plain sRGB";
        }
    }
    const auto is_too_large = [&](PixelSize size) {
        return std::max(size.width, size.height) > longest_side ||
               area_of(size) > max_shaded_pixels;
    };
    return is_too_large(input.size) || is_too_large(input.output) || drawn > max_shaded_pixels
               ? "the picture is too large for a shader"
               : nullptr;
}

wlr_buffer *only_buffer_of(const ShaderInput &input, const ScaledSurfaces &scaled) {
    if (input.parts.size() != 1) {
        return nullptr;
    }
    const ShaderInput::Part &part = input.parts[0];
    const ScaledSurface *shown = surface_of(part, scaled);
    const wlr_client_buffer *client = shown != nullptr ? shown->surface()->buffer : nullptr;
    const BufferRect from = rounded_out(part.from);
    const bool is_plain = client != nullptr && part.transform == Transform::normal &&
                          part.from == fractional(from) && part.to == part.visible &&
                          part.to == PixelRect::at({}, input.size) &&
                          from.size() == same_in<BufferSpace>(input.size) &&
                          BufferRect{0, 0, client->base.width, client->base.height}.contains(from);
    return is_plain ? client->source : nullptr;
}

bool compose(wlr_renderer *renderer, wlr_buffer *buffer, const ShaderInput &input,
             const ScaledSurfaces &scaled) {
    BufferPass pass(renderer, buffer, nullptr);
    if (!pass) {
        return false;
    }
    if (!input.is_opaque) {
        fill(pass, PixelRect::at({}, input.size), {}, 0);
    }
    for (const ShaderInput::Part &part : input.parts) {
        if (part.solid) {
            fill(pass, part.visible, *part.solid, 1);
        } else if (const ScaledSurface *shown = surface_of(part, scaled)) {
            draw(pass, renderer, part, *shown);
        }
    }
    return pass.submit();
}

} // namespace wlfit::shading
