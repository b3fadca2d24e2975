#include "window/x11_menu.hpp"

#include "window/desktop.hpp"
#include "window/surface_state.hpp"
#include "window/x11_window.hpp"

namespace wlfit {
namespace {

LayoutRect box_in_x11(const wlr_xwayland_surface &xsurface) {
    return {xsurface.x, xsurface.y, xsurface.width, xsurface.height};
}

// The program kept its menu on what it takes for the screen. Scaled, the menu may have left it.
SurfacePoint slide_onto_output(const Projection &projection, SurfaceSize size) {
    const auto output = fractional(projection.grid().box());
    const SurfacePosition first = projection.to_surface(output.origin());
    const SurfacePosition last = projection.to_surface({output.right(), output.bottom()});
    const auto slide = [](double low, double high, int64_t side) {
        return std::max(ceil_to_whole(low), std::min<int64_t>(0, floor_to_whole(high) - side));
    };
    return {slide(first.x, last.x, size.width), slide(first.y, last.y, size.height)};
}

} // namespace

X11Menu::X11Menu(Desktop &desktop, wlr_xwayland_surface *xsurface)
    : Role(desktop), xsurface_(xsurface) {
    set_surface(xsurface->surface);
    geometry_.connect(xsurface->events.set_geometry, [this] { update(); });
    dissociate_.connect(xsurface->events.dissociate, [this] { desktop_.menus.erase(xsurface_); });
}

// The window that it is transient for. Many menus name none: then the window of the same process
// that it starts in, or else that process's newest.
const Role *X11Menu::leader() const {
    for (const wlr_xwayland_surface *parent = xsurface_->parent; parent != nullptr;
         parent = parent->parent) {
        if (!parent->override_redirect && parent->surface != nullptr) {
            return desktop_.windows.find(parent);
        }
    }
    const X11Window *newest = nullptr;
    const X11Window *beneath = nullptr;
    for (const Window *window : desktop_.mapped_windows()) {
        const auto *x11 = dynamic_cast<const X11Window *>(window);
        if (x11 != nullptr && x11->xsurface().pid == xsurface_->pid) {
            newest = x11;
            if (box_in_x11(x11->xsurface()).contains(box_in_x11(*xsurface_).origin())) {
                beneath = x11;
            }
        }
    }
    return beneath != nullptr ? beneath : newest;
}

std::optional<Stance> X11Menu::stance(View &view, bool /*wants_reports*/) {
    const std::optional<LayoutContext> parent = leader_context();
    if (!surface()->mapped || !parent) {
        return std::nullopt;
    }
    const auto &owner = static_cast<const X11Window &>(*leader());
    view.show_in(*owner.view());

    const LayoutPoint offset =
        box_in_x11(*xsurface_).origin() - box_in_x11(owner.xsurface()).origin();
    const LayoutContext placed = parent->moved(same_in<SurfaceSpace>(offset));
    return Stance{.context =
                      placed.moved(slide_onto_output(placed.projection, size_of(*surface()))),
                  .fitting = requested_fitting(desktop_, *surface()),
                  .corner = owner.corner(),
                  .scales_with_parent = true};
}

} // namespace wlfit
