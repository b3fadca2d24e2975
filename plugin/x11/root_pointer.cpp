#include "x11/root_pointer.hpp"

#include "scene/surface_state.hpp"
#include "x11/screen.hpp"

namespace wlfit {
namespace {

// X pixels to one unit of the surface. Xwayland stretches a window in a switched video mode.
Size<RootSpace, double> pixels_per_unit(const X11Window &window) {
    const wlr_surface &surface = *window.xsurface().surface;
    if (!fills_switched_mode(surface) || size_of(surface).empty()) {
        return {1, 1};
    }
    const auto real = fractional(window.real_box().size());
    const auto units = fractional(size_of(surface));
    return {real.width / units.width, real.height / units.height};
}

RootPoint to_root(const X11Window &window, SurfacePosition position) {
    const auto factor = pixels_per_unit(window);
    return window.real_box().origin() + RootPoint{floor_to_whole(position.x * factor.width),
                                                  floor_to_whole(position.y * factor.height)};
}

SurfacePosition to_surface(const X11Window &window, RootPoint point) {
    const auto factor = pixels_per_unit(window);
    const auto offset = fractional(point - window.real_box().origin());
    return {std::ceil(offset.x / factor.width), std::ceil(offset.y / factor.height)};
}

} // namespace

RootPointer::RootPointer(wl_event_loop *loop, const ScaledSurfaces &scaled, const Windows &windows,
                         const X11Menus &menus)
    : scaled_(scaled), windows_(windows), menus_(menus), check_(loop, [this] { check(); }) {}

const X11Window *RootPointer::window_of(wlr_surface *surface) const {
    return surface != nullptr && surface->mapped
               ? windows_.find<X11Window>(wlr_xwayland_surface_try_from_wlr_surface(surface))
               : nullptr;
}

const Role &RootPointer::role_of(const X11Window &window) const {
    const Role *menu = menus_.find(&window.xsurface());
    return menu != nullptr ? *menu : window;
}

std::vector<const X11Window *> RootPointer::all_mapped() const {
    std::vector<const X11Window *> all;
    windows_.for_each([&](const Window &window) {
        const auto *x11 = dynamic_cast<const X11Window *>(&window);
        if (x11 == nullptr || window_of(x11->xsurface().surface) == nullptr) {
            return;
        }
        const X11Menu *menu = menus_.find(&x11->xsurface());
        if (menu == nullptr || !menu->is_drag_icon()) {
            all.push_back(x11);
        }
    });
    return all;
}

LayoutPosition RootPointer::shown_at(const X11Window &window, SurfacePosition position) const {
    // So that a point on a neighbour's first edge does not come back a hair before it.
    constexpr LayoutPosition noise{1e-6, 1e-6};
    const ScaledSurface *scaled = scaled_.find(window.xsurface().surface);
    return scaled != nullptr
               ? fractional(scaled->corner()) + scaled->to_host(position) + noise
               : fractional(role_of(window).corner()) + same_in<LayoutSpace>(position);
}

// As a menu, which hosts keep above windows and older menus.
bool RootPointer::lies_above(const X11Window &window, const X11Window *other) const {
    const X11Menu *menu = menus_.find(&window.xsurface());
    const X11Menu *other_menu = other != nullptr ? menus_.find(&other->xsurface()) : nullptr;
    return menu != nullptr && (other_menu == nullptr || menu->is_newer_than(*other_menu));
}

std::optional<RootPointer::Hit> RootPointer::hit_at(wlr_scene &scene, LayoutPosition shown) const {
    LayoutPosition host;
    wlr_scene_node *node = wlr_scene_node_at(&scene.tree.node, shown.x, shown.y, &host.x, &host.y);
    wlr_surface *surface = node != nullptr ? surface_of(*node) : nullptr;
    const X11Window *window = window_of(surface);
    const ScaledSurface *scaled = scaled_.find(surface);
    if (window == nullptr || (scaled != nullptr && !scaled->accepts(host))) {
        return std::nullopt;
    }
    return Hit{window, to_root(*window, scaled != nullptr ? scaled->to_client(host)
                                                          : same_in<SurfaceSpace>(host))};
}

LayoutArea RootPointer::shown_box(const X11Window &window) const {
    const Placement *placed = role_of(window).placement();
    if (placed == nullptr) {
        return fractional(same_in<LayoutSpace>(window.real_box()));
    }
    const Grid &grid = placed->context.projection.grid();
    const auto pixels = fractional(placed->picture ? placed->picture->visible : PixelRect{});
    return spanning(grid.to_layout(pixels.origin()),
                    grid.to_layout({pixels.right(), pixels.bottom()}));
}

// The jump to another map would throw a scroll bar or a selection.
bool RootPointer::has_strayed(const X11Window &holder, const X11Window &under,
                              LayoutPosition shown) const {
    constexpr double reach = 160;
    return !drag_ && under.xsurface().pid != holder.xsurface().pid &&
           shown_box(holder).grown(reach).contains(shown);
}

RootPoint RootPointer::kept_clear(RootPoint point, const X11Window *under, LayoutPosition shown,
                                  const RootRect &screen) const {
    std::vector<RootRect> boxes;
    for (const X11Window *window : all_mapped()) {
        const bool is_open_menu = lies_above(*window, under) &&
                                  !window->xwm().is_notice(window->xsurface()) &&
                                  role_of(*window).leader() != nullptr;
        if (window != under && (is_open_menu || (drag_ && under == nullptr)) &&
            !shown_box(*window).contains(shown)) {
            boxes.push_back(window->real_box());
        }
    }
    if (std::ranges::none_of(boxes, [&](const RootRect &box) { return box.contains(point); })) {
        return point;
    }
    // Xwayland may round a finger's position down by a pixel.
    for (RootRect &box : boxes) {
        box = box.grown(1);
    }
    const std::optional<RootPoint> in_window =
        under != nullptr ? nearest_outside(point, boxes, under->real_box()) : std::nullopt;
    return in_window ? *in_window : nearest_outside(point, boxes, screen).value_or(point);
}

bool RootPointer::is_covered(const Hit &hit, LayoutPosition shown) const {
    return std::ranges::any_of(all_mapped(), [&](const X11Window *other) {
        return other != hit.window && other->real_box().contains(hit.point) &&
               !(lies_above(*other, hit.window) && shown_box(*other).contains(shown));
    });
}

bool RootPointer::raise_if_covered(const Hit &hit, LayoutPosition shown) {
    wlr_xwayland_surface &xsurface = hit.window->xsurface();
    if (on_top_ == xsurface.window_id || !is_covered(hit, shown)) {
        return false;
    }
    on_top_ = xsurface.window_id;
    hit.window->xwm().raise(xsurface);
    return true;
}

SurfacePosition RootPointer::aim(wlr_surface *receiver, SurfacePosition position, bool is_held) {
    const X11Window *window = window_of(receiver);
    const SurfaceTree *tree = window != nullptr ? role_of(*window).tree() : nullptr;
    if (tree == nullptr || !is_held) {
        forget();
    }
    if (tree == nullptr) {
        return position;
    }
    const LayoutPosition shown = shown_at(*window, position);
    const Hit own{window, to_root(*window, position)};
    std::optional<Hit> hit = is_held ? hit_at(tree->scene(), shown) : own;
    if (hit && has_strayed(*window, *hit->window, shown)) {
        hit.reset();
    }
    const X11Window *under = hit ? hit->window : nullptr;
    const RootPoint point = kept_clear(hit && under != window ? hit->point : own.point, under,
                                       shown, window->xwm().screen(tree->scene()));
    if (under != nullptr && raise_if_covered({under, point}, shown)) {
        under->xwm().wait_briefly();
    }

    receiver_.reset(receiver);
    is_held_ = is_held;
    last_ = {shown, point};
    drag_ = drag_ ? std::optional(last_) : std::nullopt;
    return point == own.point ? position : to_surface(*window, point);
}

// A click may come with no motion before it.
void RootPointer::check() {
    const X11Window *window = window_of(receiver_.get());
    if (std::exchange(is_receiver_rearranged_, false) && window != nullptr) {
        on_stale_.emit(*receiver_.get());
    }
    if (window != nullptr && !is_held_) {
        raise_if_covered({window, last_.real}, last_.shown);
    }
}

void RootPointer::forget() {
    receiver_.reset();
    is_held_ = false;
    if (std::exchange(drag_, std::nullopt)) {
        menus_.for_each([](X11Menu &menu) { menu.drag_ended(); });
    }
}

void RootPointer::rearranged(xcb_window_t id) {
    on_top_ = on_top_ == id ? id : xcb_window_t{XCB_WINDOW_NONE};
    if (const X11Window *window = window_of(receiver_.get())) {
        // The X server reads input first, so it may have placed even a motion that was sent after
        // the move by the window's old corner.
        is_receiver_rearranged_ |= window->xsurface().window_id == id;
        check_.schedule();
    }
}

} // namespace wlfit
