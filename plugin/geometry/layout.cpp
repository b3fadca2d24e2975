#include "geometry/layout.hpp"

namespace wlfit {
namespace {

// The foreground subsurfaces of one scaled surface wait here until all that scales is placed.
struct Foreground {
    LayoutContext context;
    Target target;
    std::vector<const SurfaceState *> waiting;
};

SurfaceArea whole(const SurfaceState &surface) {
    return SurfaceArea::at({}, fractional(surface.size));
}

PixelRect to_pixels(const LayoutContext &context, const LayoutRect &rect) {
    return context.projection.to_pixels(fractional(same_in<SurfaceSpace>(rect)));
}

PixelRect at_least_one_pixel(const PixelRect &rect) {
    return {rect.x, rect.y, std::max<int64_t>(1, rect.width), std::max<int64_t>(1, rect.height)};
}

double without_noise(double edge) {
    return std::abs(edge - std::round(edge)) < 1e-7 ? std::round(edge) : edge;
}

BufferArea in_buffer(const SurfaceState &surface, const SurfaceArea &part) {
    const auto buffer = fractional(surface.buffer);
    const BufferArea area =
        turned_back(stretched(part, whole(surface), surface.crop), surface.transform, buffer);
    return BufferArea::from_edges(without_noise(area.x), without_noise(area.y),
                                  without_noise(area.right()), without_noise(area.bottom()))
        .cut_to(BufferArea::at({}, buffer));
}

std::optional<Picture> picture_of(const SurfaceState &surface, const LayoutContext &context) {
    Picture picture;
    picture.part = whole(surface).cut_to(context.source.value_or(whole(surface)));
    if (picture.part.empty()) {
        return std::nullopt;
    }
    picture.from = in_buffer(surface, picture.part);
    picture.transform = then_rotated(surface.transform, context.projection.rotation());
    picture.to = context.projection.to_pixels(picture.part);

    // At a fractional scale a surface's size in pixels varies by one with its position. A buffer
    // made for that scale is to be copied, not resampled.
    const BufferSize pixels = turned(rounded_out(picture.from).size(), picture.transform);
    const float scale = context.projection.grid().scale;
    if ((context.projection.is_native() ? scale != std::floor(scale) : context.is_dense_enough) &&
        std::abs(pixels.width - picture.to.width) <= 1 &&
        std::abs(pixels.height - picture.to.height) <= 1) {
        picture.to = PixelRect::at(picture.to.origin(), same_in<PixelSpace>(pixels));
    }

    picture.visible = picture.to.cut_to(context.clip);
    if (picture.from.empty() || picture.visible.empty()) {
        return std::nullopt;
    }
    return picture;
}

struct SourceOfSurface {
    SurfaceArea area;
    Source source;
};

// At least one unit is left, or all that there is.
SurfaceArea cropped(const SurfaceArea &area, const Margins &crop) {
    const auto cut = [](double length, int64_t before, int64_t after) {
        const double spare = std::max(0.0, length - 1);
        const double start = std::min(static_cast<double>(before), spare);
        return std::pair{start,
                         length - start - std::min(static_cast<double>(after), spare - start)};
    };
    const auto [left, width] = cut(area.width, crop.left, crop.right);
    const auto [top, height] = cut(area.height, crop.top, crop.bottom);
    return {area.x + left, area.y + top, width, height};
}

SourceOfSurface source_of(const SurfaceState &surface) {
    const Fitting &fitting = surface.fitting;
    const SurfaceArea area = cropped(
        fitting.region
            ? stretched(fractional(turned(*fitting.region, surface.transform, surface.buffer)),
                        surface.crop, whole(surface))
            : fractional(fitting.geometry),
        fitting.style.crop);
    const auto nearest = [](double length) {
        return std::max<int64_t>(1, floor_to_whole(length + 0.5));
    };
    const BufferArea exact = stretched(area, whole(surface), surface.crop);
    const BufferSize pixels{nearest(exact.width), nearest(exact.height)};
    const Aspect aspect = fitting.aspect_of_pixels || fitting.region
                              ? Aspect{pixels.width, pixels.height}
                              : Aspect{nearest(area.width), nearest(area.height)};
    return {area, {pixels, aspect}};
}

Aspect turned(Aspect aspect, Transform rotation) {
    return swaps_axes(rotation) ? Aspect{aspect.height, aspect.width} : aspect;
}

// Whether a client has drawn for `room`, and is off only because it counts in whole units.
bool is_drawn_for(const SourceOfSurface &it, PixelSize room) {
    const auto is_near = [](int64_t drawn, int64_t wanted, double units) {
        const auto off = static_cast<double>(std::abs(drawn - wanted));
        return off <= 1 + static_cast<double>(wanted) / units / 2 &&
               off * 50 < static_cast<double>(wanted);
    };
    return is_near(it.source.pixels.width, room.width, it.area.width) &&
           is_near(it.source.pixels.height, room.height, it.area.height);
}

Mapping map_surface(const Fitting &fitting, const SourceOfSurface &it, const PixelRect &room,
                    Transform rotation) {
    Style style = fitting.style;
    if (fitting.matches_box && style.mode == Mode::fit && !style.aspect) {
        style.mode =
            is_drawn_for(it, turned(room.size(), rotation)) ? Mode::one_to_one : Mode::stretch;
    }
    if (style.aspect) {
        style.aspect = turned(*style.aspect, rotation);
    }
    return map_source({turned(it.source.pixels, rotation), turned(it.source.aspect, rotation)},
                      room, style);
}

class Planner {
public:
    Layout layout;

    void place(const SurfaceState &surface, const LayoutContext &context, Foreground *foreground) {
        const Fitting &fitting = surface.fitting;
        const size_t index = layout.surfaces.size();
        layout.surfaces.push_back({.key = surface.key, .context = context});
        if (surface.size.empty() || surface.crop.empty()) {
            return;
        }

        const LayoutRect box =
            LayoutRect::at(same_in<LayoutSpace>(fitting.geometry.origin()), fitting.box);
        const LayoutRect allowed = inside_margins(box, fitting.style.margins);
        const Transform own_rotation =
            fitting.style.mode == Mode::off ? Transform::normal : fitting.style.rotation;
        const LayoutRect target =
            placed_inside(fitting.target.value_or(allowed.size()), allowed, fitting.style.gravity);
        layout.surfaces[index].target = {turned(target.size(), own_rotation),
                                         at_least_one_pixel(to_pixels(context, target))};
        if (fitting.style.mode == Mode::off) {
            place_family(surface, index, context, foreground);
        } else {
            place_scaled(surface, index, context, box, target);
        }
    }

private:
    void place_scaled(const SurfaceState &surface, size_t index, const LayoutContext &context,
                      const LayoutRect &box, const LayoutRect &target_box) {
        const Fitting &fitting = surface.fitting;
        const Style &style = fitting.style;
        const Target target = layout.surfaces[index].target;
        const Grid &grid = context.projection.grid();
        const Transform rotation = then_rotated(style.rotation, context.projection.rotation());

        const LayoutRect destination =
            fitting.destination
                ? kept_inside(turned(*fitting.destination, style.rotation, target.size)
                                  .moved(target_box.origin()),
                              target_box)
                : target_box;
        const PixelRect room = at_least_one_pixel(to_pixels(context, destination));
        const SourceOfSurface source = source_of(surface);
        const Mapping mapping = map_surface(fitting, source, room, rotation);
        const PixelRect box_pixels = to_pixels(context, box).cut_to(context.clip);
        const bool is_copied =
            turned(source.source.pixels, rotation) == same_in<BufferSpace>(mapping.content.size());
        const bool has_bars =
            !mapping.content.grown(is_copied && fitting.matches_box ? 1 : 0).contains(box_pixels);
        const PixelRect background = fitting.floats && !has_bars ? PixelRect{} : box_pixels;
        layout.surfaces[index].fit = Fit{style, source.source.pixels, mapping, background};
        if (!background.empty()) {
            layout.stack.push_back({index, true});
        }

        const LayoutContext scaled{
            .projection = Projection::scaled(grid, source.area, mapping.content, rotation),
            .source = source.area,
            .clip = room.cut_to(mapping.content).cut_to(box_pixels),
            .filter = mapping.filter,
            .bounds = context.bounds,
            .sharpness = style.sharpness,
            .client_scale = context.client_scale * fitting.client_scale,
            .scales_cursor = context.scales_cursor || fitting.scales_cursor,
            .is_dense_enough = is_copied && fitting.matches_box};
        const bool is_whole =
            style.crop == Margins{} && !fitting.region && room.grown(1).contains(mapping.content);

        Foreground own{context.moved(same_in<SurfaceSpace>(target_box.origin())), target};
        if (style.rotation != Transform::normal) {
            own.context.projection = Projection::scaled(
                grid, SurfaceArea::at({}, fractional(same_in<SurfaceSpace>(target.size))),
                target.pixels, rotation);
        }
        own.context.clip = target.pixels.cut_to(box_pixels);
        place_family(surface, index, fitting.shows_shadow && is_whole ? scaled.unbounded() : scaled,
                     &own);
        place_foreground(own);
    }

    void place_family(const SurfaceState &surface, size_t index, const LayoutContext &context,
                      Foreground *foreground) {
        place_children(surface.below, context, foreground);
        Placement &placement = layout.surfaces[index];
        placement.context = context;
        placement.picture = picture_of(surface, context);
        if (placement.picture) {
            layout.stack.push_back({index, false});
        }
        place_children(surface.above, context, foreground);
    }

    void place_children(const std::vector<SurfaceState> &children, const LayoutContext &context,
                        Foreground *foreground) {
        for (const SurfaceState &child : children) {
            if (child.foreground && foreground != nullptr) {
                foreground->waiting.push_back(&child);
            } else {
                place(child, context.moved(child.position), foreground);
            }
        }
    }

    void place_foreground(const Foreground &foreground) {
        for (const SurfaceState *child : foreground.waiting) {
            const size_t index = layout.surfaces.size();
            place(*child, foreground.context.moved(child->position), nullptr);
            Placement &placement = layout.surfaces[index];
            placement.foreground = true;
            if (!placement.fit && !child->size.empty()) {
                placement.target = foreground.target;
            }
        }
    }
};

} // namespace

LayoutContext LayoutContext::moved(SurfacePoint position) const {
    LayoutContext context = *this;
    context.projection = projection.moved(position);
    if (source) {
        context.source = source->moved(-fractional(position));
    }
    return context;
}

LayoutContext LayoutContext::unbounded() const {
    LayoutContext context = *this;
    context.source.reset();
    context.bounds.reset();
    context.clip = LayoutContext{}.clip;
    return context;
}

LayoutRect LayoutContext::covering(const PixelRect &pixels) const {
    const LayoutRect units = projection.grid().covering(pixels);
    return bounds ? kept_inside(units, *bounds) : units;
}

Layout lay_out(const SurfaceState &root, const LayoutContext &context) {
    Planner planner;
    planner.place(root, context, nullptr);
    return std::move(planner.layout);
}

} // namespace wlfit
