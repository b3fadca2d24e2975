#include "scene/surface_state.hpp"

#include "scene/limits.hpp"
#include "wlr/convert.hpp"

namespace wlfit {
namespace {

// One walk down a surface's tree. It passes over whatever lies beyond the limits.
class Walk {
public:
    template <class Visit> void each_in(wl_list &subsurfaces, Visit visit) {
        if (depth_ == max_subsurface_depth) {
            return;
        }
        depth_++;
        wlr_subsurface *each = nullptr;
        wl_list_for_each(each, &subsurfaces, current.link) {
            if (surfaces_ == max_surfaces_per_window) {
                break;
            }
            surfaces_++;
            visit(*each->surface, SurfacePoint{each->current.x, each->current.y});
        }
        depth_--;
    }

    template <class Visit> void each_child(wlr_surface &parent, Visit visit) {
        each_in(parent.current.subsurfaces_below, visit);
        each_in(parent.current.subsurfaces_above, visit);
    }

private:
    int depth_ = 0;
    int surfaces_ = 1;
};

BufferArea crop_of(const wlr_surface_state &state) {
    if (state.viewport.has_src) {
        const wlr_fbox &box = state.viewport.src;
        const double scale = state.scale;
        return {box.x * scale, box.y * scale, box.width * scale, box.height * scale};
    }
    const BufferSize buffer{state.buffer_width, state.buffer_height};
    return BufferArea::at({}, fractional(turned(buffer, transform_of(state.transform))));
}

bool has_subsurfaces(const wlr_surface &surface) {
    const wl_list &below = surface.current.subsurfaces_below;
    const wl_list &above = surface.current.subsurfaces_above;
    return below.next != &below || above.next != &above;
}

SurfaceRect extents_of(const SurfaceRequests &requests, wlr_surface &surface, Walk &walk) {
    SurfaceRect extents = SurfaceRect::at({}, size_of(surface));
    walk.each_child(surface, [&](wlr_surface &child, SurfacePoint position) {
        const RequestedState &requested = requests.state_of(&child);
        if (!child.mapped || requested.foreground) {
            return;
        }
        const SurfaceRect part =
            requested.settings.mode
                ? SurfaceRect::at({}, same_in<SurfaceSpace>(requested_fitting(requests, child).box))
                : extents_of(requests, child, walk);
        extents = extents.joined(part.moved(position));
    });
    return extents;
}

SurfaceState read(const SurfaceRequests &requests, wlr_surface &surface, const Fitting &fitting,
                  Walk &walk) {
    const wlr_surface_state &current = surface.current;
    SurfaceState state{
        .key = &surface,
        .buffer = {current.buffer_width, current.buffer_height},
        .transform = transform_of(current.transform),
        .crop = crop_of(current),
        .foreground = requests.state_of(&surface).foreground,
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
            children.push_back(read(requests, child, requested_fitting(requests, child), walk));
            children.back().position = position;
        };
    };
    walk.each_in(surface.current.subsurfaces_below, read_into(state.below));
    walk.each_in(surface.current.subsurfaces_above, read_into(state.above));
    return state;
}

template <class Visit> void visit_tree(wlr_surface &surface, Walk &walk, const Visit &visit) {
    visit(surface);
    walk.each_child(surface,
                    [&](wlr_surface &child, SurfacePoint) { visit_tree(child, walk, visit); });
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
    if (state.viewport.has_src) {
        return {floor_to_whole(state.viewport.src.width),
                floor_to_whole(state.viewport.src.height)};
    }
    return turned(SurfaceSize{state.buffer_width / state.scale, state.buffer_height / state.scale},
                  transform_of(state.transform));
}

bool is_opaque(const wlr_surface &surface, const SurfaceArea &part) {
    return surface.opaque || SurfaceRegion(surface.opaque_region).contains(rounded_out(part));
}

float opacity_of(wlr_surface *surface) {
    const auto *state = wlr_alpha_modifier_v1_get_surface_state(surface);
    return state != nullptr ? static_cast<float>(state->multiplier) : 1;
}

SurfaceRegion input_region_of(const wlr_surface &surface) {
    return SurfaceRegion(surface.current.input).cut_to(SurfaceRect::at({}, size_of(surface)));
}

SurfaceRect geometry_of(const SurfaceRequests &requests, const wlr_xdg_surface &xdg_surface) {
    wlr_surface &surface = *xdg_surface.surface;
    Walk walk;
    const SurfaceRect extents = has_subsurfaces(surface) ? extents_of(requests, surface, walk)
                                                         : SurfaceRect::at({}, size_of(surface));
    const SurfaceRect geometry =
        rect_in<SurfaceSpace>(xdg_surface.current.geometry).cut_to(extents);
    return geometry.empty() ? extents : geometry;
}

SurfaceRect geometry_of(const SurfaceRequests &requests, wlr_surface &surface) {
    const wlr_xdg_surface *xdg_surface = wlr_xdg_surface_try_from_wlr_surface(&surface);
    return xdg_surface != nullptr ? geometry_of(requests, *xdg_surface)
                                  : SurfaceRect::at({}, size_of(surface));
}

Fitting requested_fitting(const SurfaceRequests &requests, wlr_surface &surface) {
    const RequestedState &requested = requests.state_of(&surface);
    Fitting fitting{.geometry = geometry_of(requests, surface)};
    fitting.box = same_in<LayoutSpace>(fitting.geometry.size());
    if (requested.settings.mode) {
        fitting.style = requested.settings.all().style();
        fitting.box = requested.target.value_or(fitting.box);
        fitting.aspect_of_pixels = true;
    }
    fitting.region = requested.source;
    fitting.destination = requested.destination;
    return fitting;
}

SurfaceState read_tree(const SurfaceRequests &requests, wlr_surface &root, const Fitting &fitting) {
    Walk walk;
    return read(requests, root, fitting, walk);
}

void for_each_in_tree(wlr_surface &root, const std::function<void(wlr_surface &)> &visit) {
    Walk walk;
    visit_tree(root, walk, visit);
}

bool tree_has_request(const SurfaceRequests &requests, wlr_surface &root) {
    bool found = false;
    if (!requests.empty()) {
        for_each_in_tree(root,
                         [&](wlr_surface &each) { found |= requests.find(&each) != nullptr; });
    }
    return found;
}

} // namespace wlfit
