#include "window/surface_state.hpp"

#include "window/desktop.hpp"
#include "wlr/convert.hpp"

namespace wlfit {
namespace {

template <class Visit> void for_each_subsurface(wl_list &list, int depth, Visit visit) {
    if (depth >= max_subsurface_depth) {
        return;
    }
    wlr_subsurface *subsurface = nullptr;
    wl_list_for_each(subsurface, &list, current.link) {
        visit(*subsurface->surface, SurfacePoint{subsurface->current.x, subsurface->current.y});
    }
}

template <class Visit> void for_each_child(wlr_surface &parent, int depth, Visit visit) {
    for_each_subsurface(parent.current.subsurfaces_below, depth, visit);
    for_each_subsurface(parent.current.subsurfaces_above, depth, visit);
}

BufferArea crop_of(const wlr_surface_state &state) {
    if (state.viewport.has_src) {
        const wlr_fbox &box = state.viewport.src;
        const double scale = state.scale;
        return {box.x * scale, box.y * scale, box.width * scale, box.height * scale};
    }
    const BufferSize buffer{state.buffer_width, state.buffer_height};
    return BufferArea::at({}, fractional(turned(buffer, transform_of(state.transform))));
}

SurfaceRect extents_of(const Desktop &desktop, wlr_surface &surface, int depth) {
    SurfaceRect extents = SurfaceRect::at({}, size_of(surface));
    for_each_child(surface, depth, [&](wlr_surface &child, SurfacePoint position) {
        const Requested &requested = desktop.requested(&child);
        if (!child.mapped || requested.foreground) {
            return;
        }
        const SurfaceRect part =
            requested.settings.mode
                ? SurfaceRect::at({}, same_in<SurfaceSpace>(requested_fitting(desktop, child).box))
                : extents_of(desktop, child, depth + 1);
        extents = extents.joined(part.moved(position));
    });
    return extents;
}

SurfaceState read(const Desktop &desktop, wlr_surface &surface, const Fitting &fitting, int depth) {
    const wlr_surface_state &current = surface.current;
    SurfaceState state{
        .key = &surface,
        .buffer = {current.buffer_width, current.buffer_height},
        .transform = transform_of(current.transform),
        .crop = crop_of(current),
        .foreground = desktop.requested(&surface).foreground,
        .fitting = fitting,
    };
    // A failed upload leaves the last buffer in place, whatever its size.
    if (!surface.mapped || surface.buffer == nullptr ||
        state.buffer != BufferSize{surface.buffer->base.width, surface.buffer->base.height}) {
        return state;
    }
    state.size = size_of(surface);

    const auto read_into = [&](std::vector<SurfaceState> &children) {
        return [&](wlr_surface &child, SurfacePoint position) {
            children.push_back(read(desktop, child, requested_fitting(desktop, child), depth + 1));
            children.back().position = position;
        };
    };
    for_each_subsurface(surface.current.subsurfaces_below, depth, read_into(state.below));
    for_each_subsurface(surface.current.subsurfaces_above, depth, read_into(state.above));
    return state;
}

bool has_request(const Desktop &desktop, wlr_surface &surface, int depth) {
    bool found = desktop.requests.find(&surface) != nullptr;
    for_each_child(surface, depth, [&](wlr_surface &child, SurfacePoint) {
        found = found || has_request(desktop, child, depth + 1);
    });
    return found;
}

} // namespace

SurfaceSize size_of(const wlr_surface &surface) {
    const wlr_surface_state &state = surface.current;
    if (!wlr_surface_state_has_buffer(&state)) {
        return {};
    }
    if (state.viewport.has_dst) {
        return {state.viewport.dst_width, state.viewport.dst_height};
    }
    const BufferArea crop = crop_of(state);
    return {floor_to_whole(crop.width / state.scale), floor_to_whole(crop.height / state.scale)};
}

SurfaceRegion input_region_of(const wlr_surface &surface) {
    return SurfaceRegion(surface.current.input).cut_to(SurfaceRect::at({}, size_of(surface)));
}

SurfaceRect geometry_of(const Desktop &desktop, wlr_surface &surface) {
    const wlr_xdg_surface *xdg_surface = wlr_xdg_surface_try_from_wlr_surface(&surface);
    if (xdg_surface == nullptr) {
        return SurfaceRect::at({}, size_of(surface));
    }
    const SurfaceRect extents = extents_of(desktop, surface, 0);
    const SurfaceRect geometry =
        rect_in<SurfaceSpace>(xdg_surface->current.geometry).cut_to(extents);
    return geometry.empty() ? extents : geometry;
}

Fitting requested_fitting(const Desktop &desktop, wlr_surface &surface) {
    const Requested &requested = desktop.requested(&surface);
    Fitting fitting{.geometry = geometry_of(desktop, surface)};
    fitting.box = same_in<LayoutSpace>(fitting.geometry.size());
    if (requested.settings.mode) {
        fitting.style = requested.settings.style();
        fitting.box = requested.target.value_or(fitting.box);
        fitting.aspect_of_pixels = true;
    }
    fitting.region = requested.source;
    fitting.destination = requested.destination;
    return fitting;
}

SurfaceState read_tree(const Desktop &desktop, wlr_surface &root, const Fitting &fitting) {
    return read(desktop, root, fitting, 0);
}

bool tree_has_request(const Desktop &desktop, wlr_surface &root) {
    return !desktop.requests.empty() && has_request(desktop, root, 0);
}

} // namespace wlfit
