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
    picture.to = context.projection.to_pixels(picture.part);

    // At a fractional scale a surface's size in pixels varies by one with its position. A buffer
    // made for that scale is to be copied, not resampled.
    const BufferSize pixels = turned(rounded_out(picture.from).size(), surface.transform);
    const float scale = context.projection.grid().scale;
    if (context.projection.is_native() && scale != std::floor(scale) &&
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

SourceOfSurface source_of(const SurfaceState &surface) {
    const Fitting &fitting = surface.fitting;
    if (fitting.region) {
        const BufferRect upright = turned(*fitting.region, surface.transform, surface.buffer);
        return {stretched(fractional(upright), surface.crop, whole(surface)),
                {upright.size(), {upright.width, upright.height}}};
    }
    const SurfaceArea area = fractional(fitting.geometry);
    const BufferArea exact = stretched(area, whole(surface), surface.crop);
    const BufferSize pixels{std::max<int64_t>(1, floor_to_whole(exact.width + 0.5)),
                            std::max<int64_t>(1, floor_to_whole(exact.height + 0.5))};
    const Aspect aspect = fitting.aspect_of_pixels
                              ? Aspect{pixels.width, pixels.height}
                              : Aspect{fitting.geometry.width, fitting.geometry.height};
    return {area, {pixels, aspect}};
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
        const LayoutRect target =
            placed_inside(fitting.target.value_or(allowed.size()), allowed, fitting.style.gravity);
        const PixelRect target_pixels = at_least_one_pixel(to_pixels(context, target));
        layout.surfaces[index].target = {target.size(), target_pixels};
        if (fitting.style.mode == Mode::off) {
            place_family(surface, index, context, foreground);
            return;
        }

        const LayoutRect destination =
            fitting.destination ? kept_inside(fitting.destination->moved(target.origin()), target)
                                : target;
        const PixelRect room = at_least_one_pixel(to_pixels(context, destination));
        const auto [area, source] = source_of(surface);
        const Mapping mapping = map_source(source, room, fitting.style);
        const PixelRect box_pixels = to_pixels(context, box).cut_to(context.clip);
        layout.surfaces[index].fit = Fit{fitting.style, source.pixels, mapping, box_pixels};
        if (!box_pixels.empty()) {
            layout.stack.push_back({index, true});
        }

        const LayoutContext scaled{
            Projection::scaled(context.projection.grid(), area, mapping.content),
            area,
            room.cut_to(mapping.content).cut_to(box_pixels),
            mapping.filter,
            context.bounds,
            fitting.style.sharpness};
        Foreground own{context.moved(same_in<SurfaceSpace>(target.origin())),
                       layout.surfaces[index].target};
        own.context.clip = target_pixels.cut_to(box_pixels);
        place_family(surface, index, scaled, &own);
        place_foreground(own);
    }

private:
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
