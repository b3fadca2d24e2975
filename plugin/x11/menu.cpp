#include "x11/menu.hpp"

#include "scene/output_grids.hpp"
#include "scene/surface_state.hpp"
#include "x11/screen.hpp"

namespace wlfit {
namespace {

uint64_t next_serial() {
    static uint64_t last = 0;
    return ++last;
}

} // namespace

X11Menu::X11Menu(Roles &roles, const Others &others, wlr_xwayland_surface *xsurface,
                 Callbacks callbacks)
    : Role(roles), others_(others), serial_(next_serial()), xsurface_(xsurface),
      on_fills_switched_mode_(std::move(callbacks.fills_switched_mode)) {
    set_surface(xsurface->surface);
    geometry_.connect(xsurface->events.set_geometry, [this] {
        has_moved_in_drag_ = others_.drag.has_value();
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

void X11Menu::drag_ended() {
    if (std::exchange(has_moved_in_drag_, false) && tree() != nullptr) {
        tree()->refresh_soon();
    }
}

// The window that it is transient for. Many menus name none: then the window of the same process
// that it starts in, or else that process's newest.
const X11Window *X11Menu::leader() const {
    for (const wlr_xwayland_surface *parent = xsurface_->parent; parent != nullptr;
         parent = parent->parent) {
        if (!parent->override_redirect && parent->surface != nullptr) {
            return others_.windows.find<X11Window>(parent);
        }
    }
    const X11Window *newest = nullptr;
    const X11Window *beneath = nullptr;
    for (const Window *window : others_.windows.mapped()) {
        const auto *x11 = dynamic_cast<const X11Window *>(window);
        if (x11 != nullptr && x11->xsurface().pid == xsurface_->pid) {
            newest = x11;
            if (x11->real_box().contains(real_box().origin())) {
                beneath = x11;
            }
        }
    }
    return beneath != nullptr ? beneath : newest;
}

// Few toolkits name it, so it is the newest of the program's older menus that this one touches.
const X11Menu *X11Menu::parent_menu() const {
    constexpr int64_t widest_gap = 8;
    const X11Menu *parent = nullptr;
    others_.menus.for_each([&](const X11Menu &menu) {
        if (menu.xsurface_->pid == xsurface_->pid && is_newer_than(menu) && !menu.is_drag_icon() &&
            context_of(&menu) && !menu.real_box().grown(widest_gap).cut_to(real_box()).empty() &&
            (parent == nullptr || menu.is_newer_than(*parent))) {
            parent = &menu;
        }
    });
    return parent;
}

std::optional<LayoutContext> X11Menu::context_beside(const Role &role, const RootRect &real) const {
    const std::optional<LayoutContext> context = context_of(&role);
    if (!context) {
        return std::nullopt;
    }
    return context->moved(same_in<SurfaceSpace>(real_box().origin() - real.origin()));
}

// Whether it reaches into what the X screen has only for the sake of a shrunk window.
bool X11Menu::is_on_extension() const {
    const RootRect screen = x11_screen_of(tree()->scene());
    return real_box().x >= 0 && real_box().y >= 0 && !screen.contains(real_box()) &&
           std::ranges::any_of(others_.windows.mapped(), [&](const Window *window) {
               const auto *x11 = dynamic_cast<const X11Window *>(window);
               return x11 != nullptr && x11->decision().scaled() &&
                      !screen.contains(x11->real_box());
           });
}

LayoutContext X11Menu::context_at_pointer(const X11Drag &drag) const {
    const LayoutPoint at{floor_to_whole(drag.shown.x), floor_to_whole(drag.shown.y)};
    const wlr_scene_output *output = output_at(tree()->scene(), LayoutRect::at(at, {1, 1}));
    LayoutContext context = context_of(leader()).value_or(LayoutContext{});
    context.projection =
        context.projection.placed_at(output != nullptr ? grid_of(*output) : Grid{}, at);
    return context.moved(same_in<SurfaceSpace>(real_box().origin() - drag.real));
}

std::optional<LayoutParams> X11Menu::layout_params(bool /*wants_reports*/) {
    if (!surface()->mapped) {
        return std::nullopt;
    }
    LayoutParams params{.fitting = requested_fitting(requests(), *surface()),
                        .scales_with_parent = true,
                        .is_popup = true};
    if (has_moved_in_drag_ && others_.drag) {
        params.context = context_at_pointer(*others_.drag);
        params.takes_input = false;
        return params;
    }
    const X11Window *owner = leader();
    const X11Menu *parent = owner != nullptr ? parent_menu() : nullptr;
    std::optional<LayoutContext> context;
    if (parent != nullptr) {
        context = context_beside(*parent, parent->real_box());
    } else if (owner != nullptr) {
        context = context_beside(*owner, owner->real_box());
    }
    if (!context && owner != nullptr && is_on_extension()) {
        const wlr_scene_output *output = output_at(tree()->scene(), box_in(owner->xsurface()));
        context = {Projection::native(output != nullptr ? grid_of(*output) : Grid{},
                                      box_in(*xsurface_).origin())};
    }
    if (!context) {
        return std::nullopt;
    }
    params.context = whole_on_output(*context, SurfaceRect::at({}, size_of(*surface())), parent,
                                     others_.pointer);
    return params;
}

} // namespace wlfit
