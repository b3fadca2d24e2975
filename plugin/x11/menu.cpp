#include "x11/menu.hpp"

#include "scene/surface_state.hpp"

namespace wlfit {
namespace {

// The program kept its menu on what it takes for the screen. Scaled, the menu may have left it.
SurfacePoint slide_onto_output(const Projection &projection, SurfaceSize size) {
    const SurfaceArea output = projection.area_to_surface(fractional(projection.grid().box()));
    const auto slide = [](double low, double high, int64_t side) {
        return std::max(ceil_to_whole(low), std::min<int64_t>(0, floor_to_whole(high) - side));
    };
    return {slide(output.x, output.right(), size.width),
            slide(output.y, output.bottom(), size.height)};
}

} // namespace

X11Menu::X11Menu(Roles &roles, const Windows &windows, wlr_xwayland_surface *xsurface,
                 Callbacks callbacks)
    : Role(roles), windows_(windows), xsurface_(xsurface),
      on_fills_switched_mode_(std::move(callbacks.fills_switched_mode)) {
    set_surface(xsurface->surface);
    geometry_.connect(xsurface->events.set_geometry, [this] {
        // Once the host has moved its node too.
        if (tree() != nullptr) {
            tree()->refresh_soon();
        }
    });
    dissociate_.connect(xsurface->events.dissociate, std::move(callbacks.destroy));
}

void X11Menu::handle_commit() {
    if (fills_switched_mode(*surface())) {
        on_fills_switched_mode_();
    }
    update();
}

// The window that it is transient for. Many menus name none: then the window of the same process
// that it starts in, or else that process's newest.
const X11Window *X11Menu::leader() const {
    for (const wlr_xwayland_surface *parent = xsurface_->parent; parent != nullptr;
         parent = parent->parent) {
        if (!parent->override_redirect && parent->surface != nullptr) {
            return windows_.find<X11Window>(parent);
        }
    }
    const X11Window *newest = nullptr;
    const X11Window *beneath = nullptr;
    for (const Window *window : windows_.mapped()) {
        const auto *x11 = dynamic_cast<const X11Window *>(window);
        if (x11 != nullptr && x11->xsurface().pid == xsurface_->pid) {
            newest = x11;
            if (x11->real_box().contains(box_in(*xsurface_).origin())) {
                beneath = x11;
            }
        }
    }
    return beneath != nullptr ? beneath : newest;
}

std::optional<LayoutParams> X11Menu::layout_params(bool /*wants_reports*/) {
    const std::optional<LayoutContext> parent = leader_context();
    if (!surface()->mapped || !parent) {
        return std::nullopt;
    }
    const X11Window &owner = *leader();
    const LayoutPoint offset = box_in(*xsurface_).origin() - owner.real_box().origin();
    const LayoutContext placed = parent->moved(same_in<SurfaceSpace>(offset));
    return LayoutParams{.context =
                            placed.moved(slide_onto_output(placed.projection, size_of(*surface()))),
                        .fitting = requested_fitting(requests(), *surface()),

                        .scales_with_parent = true,
                        .is_popup = true};
}

} // namespace wlfit
