#include "kiosk/parent/pointer_constraint.hpp"

#include <cmath>

namespace wlfit::kiosk {
namespace {

constexpr uint32_t lifetime = ZWP_POINTER_CONSTRAINTS_V1_LIFETIME_PERSISTENT;

} // namespace

ParentConstraint::ParentConstraint(const Nest &nest)
    : nest_(nest), manager_(nest.parent.bind<zwp_pointer_constraints_v1>(
                                zwp_pointer_constraints_v1_interface, 1,
                                "the pointer can leave the window during mouse look"),
                            zwp_pointer_constraints_v1_destroy),
      update_(nest.kiosk.server.loop, [this] { update(); }) {
    Kiosk &kiosk = nest.kiosk;
    for (Signal *signal :
         {&kiosk.pointer.on_constraint, &kiosk.windows.on_focus, &kiosk.outputs.change}) {
        hooks_.on(*signal, [this] { update_soon(); });
    }
}

void ParentConstraint::set_pointer(wl_pointer *pointer) {
    lock_.reset();
    confine({});
    pointer_ = pointer;
    update_soon();
}

ParentConstraint::Area ParentConstraint::on_surface(Point corner, Point far_corner) const {
    const Point one = nest_.window.to_surface(corner);
    const Point other = nest_.window.to_surface(far_corner);
    const auto whole = [](double value) { return static_cast<int>(lround(value)); };
    return {whole(fmin(one.x, other.x)), whole(fmin(one.y, other.y)), whole(fmax(one.x, other.x)),
            whole(fmax(one.y, other.y))};
}

std::vector<ParentConstraint::Area> ParentConstraint::confinement() const {
    const Server &server = nest_.kiosk.server;
    const auto point = [](double x, double y) { return Point{x, y}; };
    std::vector<Area> areas;
    if (const std::optional<Constraint> &constraint = nest_.kiosk.pointer.constraint) {
        int count = 0;
        const pixman_box32_t *boxes = pixman_region32_rectangles(constraint->region, &count);
        for (const pixman_box32_t &box : std::span(boxes, static_cast<size_t>(count))) {
            areas.push_back(on_surface(constraint->origin + point(box.x1, box.y1),
                                       constraint->origin + point(box.x2, box.y2)));
        }
    } else if (wlr_box box; !wlr_seat_pointer_has_grab(server.seat) && // a menu may be over a bar
                            wlfit_cursor_get_confinement(server.wlfit, server.cursor, &box)) {
        areas.push_back(
            on_surface(point(box.x, box.y), point(box.x + box.width, box.y + box.height)));
    }
    return areas;
}

void ParentConstraint::update() {
    if (!manager_ || pointer_ == nullptr) {
        return;
    }
    const std::optional<Constraint> &constraint = nest_.kiosk.pointer.constraint;
    if (!constraint || !constraint->locks) {
        unlock();
        confine(confinement());
    } else if (!lock_) {
        confine({});
        lock_.reset(zwp_pointer_constraints_v1_lock_pointer(manager_.get(), nest_.window.surface(),
                                                            pointer_, nullptr, lifetime));
        wl_surface_commit(nest_.window.surface());
    }
    nest_.parent.flush();
}

// The program's hint may have moved the cursor, and the parent's pointer is to go on from there.
void ParentConstraint::unlock() {
    if (lock_) {
        const Point at = nest_.window.to_surface(nest_.kiosk.pointer.position());
        zwp_locked_pointer_v1_set_cursor_position_hint(lock_.get(), wl_fixed_from_double(at.x),
                                                       wl_fixed_from_double(at.y));
        wl_surface_commit(nest_.window.surface());
        lock_.reset();
    }
}

void ParentConstraint::confine(const std::vector<Area> &areas) {
    if (std::exchange(areas_, areas) == areas) {
        return;
    }
    confined_.reset();
    if (areas.empty()) {
        return;
    }
    const Owned<wl_region, wl_region_destroy> region(
        wl_compositor_create_region(nest_.window.compositor()));
    for (const Area &area : areas) {
        wl_region_add(region.get(), area.left, area.top, area.right - area.left,
                      area.bottom - area.top);
    }
    confined_.reset(zwp_pointer_constraints_v1_confine_pointer(
        manager_.get(), nest_.window.surface(), pointer_, region.get(), lifetime));
    wl_surface_commit(nest_.window.surface());
}

} // namespace wlfit::kiosk
