#include "geometry/shader_input.hpp"

namespace wlfit {
namespace {

using Extent = Size<SurfaceSpace, double>;

// That of a subsurface which is scaled by itself stays.
void drop_foreground(SurfaceState &surface) {
    for (std::vector<SurfaceState> *children : {&surface.below, &surface.above}) {
        std::erase_if(*children, [](const SurfaceState &child) { return child.foreground; });
        for (SurfaceState &child : *children) {
            if (child.fitting.style.mode == Mode::off) {
                drop_foreground(child);
            }
        }
    }
}

// Takes the pixels that `units` has in any large and denser subsurface.
void find_densest(const SurfaceState &surface, Extent units, PixelSize &pixels) {
    for (const std::vector<SurfaceState> *children : {&surface.below, &surface.above}) {
        for (const SurfaceState &child : *children) {
            if (child.size.empty() || child.fitting.style.mode != Mode::off) {
                continue;
            }
            const Extent size = fractional(child.size);
            const auto side = [](double length) {
                return std::clamp<int64_t>(floor_to_whole(length + 0.5), 1, max_target_side);
            };
            const PixelSize own{side(units.width * child.crop.width / size.width),
                                side(units.height * child.crop.height / size.height)};
            if (2 * size.width * size.height >= units.width * units.height &&
                own.width * own.height > pixels.width * pixels.height) {
                pixels = own;
            }
            find_densest(child, units, pixels);
        }
    }
}

Layout lay_out_in(SurfaceState &root, PixelSize size) {
    Fitting &fitting = root.fitting;
    fitting = {
        .style = {.mode = Mode::stretch, .filter = Filter::sharp, .crop = fitting.style.crop},
        .box = same_in<LayoutSpace>(size),
        .geometry = fitting.geometry,
        .region = fitting.region,
        .floats = true};
    const LayoutPoint corner = -same_in<LayoutSpace>(fitting.geometry.origin());
    return lay_out(root, {.projection = Projection::native({.pixels = size}, corner)});
}

} // namespace

bool ShaderInput::has(const void *key) const {
    return std::ranges::find(parts, key, &Part::key) != parts.end();
}

std::optional<ShaderInput>
shader_input_of(SurfaceState root, const Placement &shown,
                const std::function<bool(void *key, const SurfaceArea &part)> &is_opaque) {
    if (!shown.fit) {
        return std::nullopt;
    }
    const Projection &projection = shown.context.projection;
    ShaderInput input{.size = {std::min(shown.fit->source.width, max_target_side),
                               std::min(shown.fit->source.height, max_target_side)},
                      .output = turned(shown.fit->mapping.content.size(), projection.rotation()),
                      .filter = shown.fit->mapping.filter};
    const auto output = fractional(input.output);
    const double scale = projection.grid().scale;
    drop_foreground(root);
    find_densest(root,
                 {output.width / scale / projection.factors().width,
                  output.height / scale / projection.factors().height},
                 input.size);

    const Layout layout = lay_out_in(root, input.size);
    for (const Layer &layer : layout.stack) {
        const Placement &place = layout.surfaces[layer.surface];
        if (layer.is_background && place.fit) {
            input.parts.push_back(
                {.solid = place.fit->style.background, .visible = place.fit->box});
        } else if (const std::optional<Picture> &picture = place.picture) {
            input.parts.push_back({place.key, std::nullopt, picture->from, picture->transform,
                                   picture->to, picture->visible, place.context.filter,
                                   is_opaque(place.key, picture->part)});
        }
    }
    input.is_opaque = std::ranges::any_of(input.parts, [&](const ShaderInput::Part &part) {
        return part.is_opaque && part.visible.contains(PixelRect::at({}, input.size));
    });
    return input;
}

} // namespace wlfit
