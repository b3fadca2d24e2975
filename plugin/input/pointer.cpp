#include "input/pointer.hpp"

#include "input/coordinates.hpp"
#include "quirks/cage_has_no_implicit_grab.hpp"
#include "quirks/labwc_drags_from_node.hpp"
#include "quirks/labwc_enters_once.hpp"
#include "quirks/xwayland_adds_up_deltas.hpp"

namespace wlfit {
namespace {

uint32_t now_in_milliseconds() {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return static_cast<uint32_t>(now.tv_sec * 1000 + now.tv_nsec / 1000000);
}

LayoutPosition nearest_in(const LayoutRegion &region, LayoutPosition position) {
    LayoutPosition nearest = position;
    double least = INFINITY;
    for (const LayoutRect &box : region.boxes()) {
        if (fractional(box).contains(position)) {
            return position;
        }
        const auto area = fractional(box);
        const LayoutPosition candidate{std::clamp(position.x, area.x, area.right() - 1),
                                       std::clamp(position.y, area.y, area.bottom() - 1)};
        const double distance = std::hypot(candidate.x - position.x, candidate.y - position.y);
        if (distance < least) {
            least = distance;
            nearest = candidate;
        }
    }
    return nearest;
}

} // namespace

Pointer::Pointer(wl_event_loop *loop, const ScaledSurfaces &surfaces, const Roles &roles,
                 const Constraints &constraints, Xwayland &xwayland, wlr_seat *seat,
                 std::function<void()> destroy)
    : surfaces_(surfaces), roles_(roles), constraints_(constraints), xwayland_(xwayland),
      seat_(seat), cursor_image_(loop, surfaces, seat, host_focus_, on_bar_),
      follow_(loop, [this] { follow(); }) {
    xwayland.on_stale_pointer().connect(
        stale_, [this](const wlr_surface &surface) { repeat_motion(surface); });
    request_drag_.connect_first(seat->events.request_start_drag, [this](void *data) {
        const ScaledSurface *origin =
            surfaces_.find(static_cast<wlr_seat_request_start_drag_event *>(data)->origin);
        drag_origin_.reset();
        if (origin != nullptr && origin->placement().context.scales_cursor) {
            drag_origin_ = origin->placement().context;
        }
    });
    destroy_.connect_first(seat->events.destroy, std::move(destroy));
}

// A drag or a popup's grab follows the pointer from surface to surface instead.
bool Pointer::is_held() const {
    return seat_->pointer_state.button_count > 0 && !wlr_seat_pointer_has_grab(seat_);
}

LayoutPosition Pointer::cursor_position() const {
    return cursor_ != nullptr ? LayoutPosition{cursor_->x, cursor_->y} : LayoutPosition{};
}

void Pointer::enter(wlr_surface *surface, LayoutPosition host) {
    host_focus_.reset(surface);
    host_position_ = host;
    if (const ScaledSurface *scaled = surfaces_.find(surface)) {
        // Whatever took the cursor out of a constraint, the host would now drop all motion.
        const Constraint *constraint = constraints_.find(surface, seat_);
        if (constraint != nullptr && nearest_in(constraint->region_for_host(), host) != host) {
            follow_.schedule();
        }
        const bool focus_is_scaled =
            surfaces_.find(seat_->pointer_state.focused_surface) != nullptr;
        if (quirks::press_keeps_focus(is_held(), on_bar_.has_value(), focus_is_scaled)) {
            return;
        }
        if (!scaled->accepts(host)) {
            on_bar_ = cursor_position();
            wlr_seat_pointer_notify_clear_focus(seat_);
            return;
        }
    }
    on_bar_.reset();
    const SurfacePosition client =
        xwayland_.aim(surface, for_client(surfaces_, surface, host), is_held());
    is_sending_ = true;
    wlr_seat_pointer_notify_enter(seat_, surface, client.x, client.y);
    is_sending_ = false;
}

LayoutPosition Pointer::from_corner(const wlr_surface *surface, LayoutPosition host) const {
    const ScaledSurface *scaled = surfaces_.find(surface);
    if (scaled == nullptr || cursor_ == nullptr) {
        return host;
    }
    return quirks::measured_from_corner(host, cursor_position(),
                                        origin_of(scaled->picture_node().node()), scaled->corner());
}

void Pointer::move(uint32_t time, LayoutPosition host) {
    if (is_held()) {
        host = from_corner(host_focus_.get(), host);
    } else if (quirks::motion_enters(*seat_, host_focus_.get()) &&
               is_on_bar(surfaces_, host_focus_.get(), host)) {
        enter(host_focus_.get(), host);
    }
    host_position_ = host;
    if (on_bar_) {
        on_bar_ = cursor_position();
    }
    wlr_surface *focused = seat_->pointer_state.focused_surface;
    const wlr_surface *relative_to = host_focus_.get() != nullptr ? host_focus_.get() : focused;
    const SurfacePosition own = for_client(surfaces_, relative_to, host, focused);
    const SurfacePosition client = xwayland_.aim(focused, own, is_held());
    is_sending_ = true;
    if (client != own) {
        quirks::force_motion_to(*seat_, client);
    }
    wlr_seat_pointer_notify_motion(seat_, time, client.x, client.y);
    is_sending_ = false;
    cursor_image_.update();
}

void Pointer::warp(LayoutPosition host) const {
    const wlr_surface *focused = is_sending_ ? nullptr : seat_->pointer_state.focused_surface;
    const SurfacePosition client = for_client(surfaces_, focused, host);
    wlr_seat_pointer_warp(seat_, client.x, client.y);
}

LayoutPosition Pointer::for_focus(LayoutPosition delta) const {
    const ScaledSurface *scaled = surfaces_.find(seat_->pointer_state.focused_surface);
    return scaled != nullptr
               ? rotated(delta, inverse(scaled->placement().context.projection.rotation()))
               : delta;
}

void Pointer::follow_soon(const wlr_surface &root) {
    wlr_surface *surface = host_focus_.get();
    if (surface != nullptr && wlr_surface_get_root_surface(surface) == &root) {
        follow_.schedule();
    }
}

void Pointer::repeat_motion(const wlr_surface &surface) {
    const wlr_seat_pointer_state &state = seat_->pointer_state;
    if (state.focused_surface != &surface || is_held() ||
        constraints_.find(&surface, seat_) != nullptr) {
        return;
    }
    is_sending_ = true;
    quirks::force_motion_to(*seat_, {state.sx, state.sy});
    move(now_in_milliseconds(), host_position_);
    wlr_seat_pointer_notify_frame(seat_);
}

void Pointer::follow() {
    cursor_image_.update();
    wlr_surface *surface = host_focus_.get();
    if (surface == nullptr || !surface->mapped || cursor_ == nullptr || seat_->drag != nullptr) {
        return;
    }
    const Role *role = roles_.find(wlr_surface_get_root_surface(surface));
    // The host may have taken the focus away since, which wlfit does not hear of.
    const bool still_there =
        seat_->pointer_state.focused_surface != nullptr || on_bar_ == cursor_position();
    if (role == nullptr || role->tree() == nullptr || !still_there) {
        return;
    }

    const Constraint *constraint = constraints_.find(surface, seat_);
    if (constraint != nullptr && surface == role->surface() &&
        seat_->keyboard_state.focused_surface == surface) {
        hold_within(*constraint, surface);
    } else if (is_held()) {
        move(now_in_milliseconds(), host_position_);
        wlr_seat_pointer_notify_frame(seat_);
    } else {
        follow_hover(*role);
    }
    // Entering outside a constraint that does not hold asks for this again, and would forever.
    follow_.cancel();
}

void Pointer::follow_hover(const Role &role) {
    // Through the whole scene, so that nothing is entered under a lock screen.
    LayoutPosition host;
    wlr_scene_node *node = wlr_scene_node_at(&role.tree()->scene().tree.node, cursor_->x,
                                             cursor_->y, &host.x, &host.y);
    wlr_surface *surface = node != nullptr ? surface_of(*node) : nullptr;
    if (surface != nullptr && wlr_surface_get_root_surface(surface) == role.surface()) {
        enter(surface, host);
        move(now_in_milliseconds(), host);
        wlr_seat_pointer_notify_frame(seat_);
    }
}

// The cursor moves with the picture, so that the client's pointer stays where it is.
void Pointer::hold_within(const Constraint &constraint, wlr_surface *surface) {
    const ScaledSurface *scaled = surfaces_.find(surface);
    const LayoutPosition corner = fractional(roles_.find(surface)->corner());
    LayoutPosition host = cursor_position() - corner;
    if (!on_bar_) {
        const SurfacePosition client{seat_->pointer_state.sx, seat_->pointer_state.sy};
        host = scaled != nullptr ? scaled->to_host(client) : same_in<LayoutSpace>(client);
    }
    const LayoutPosition inside = nearest_in(constraint.region_for_host(), host);
    wlr_cursor_warp_closest(cursor_, nullptr, corner.x + inside.x, corner.y + inside.y);

    host_position_ = inside;
    if (std::exchange(on_bar_, std::nullopt)) {
        enter(surface, inside);
    } else if (inside != host && !constraint.is_lock()) {
        move(now_in_milliseconds(), inside);
        wlr_seat_pointer_notify_frame(seat_);
    }
}

} // namespace wlfit
