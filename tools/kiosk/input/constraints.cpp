// What games need of a mouse: a locked or confined pointer, and relative motion.
#include "kiosk/kiosk.hpp"
#include "kiosk/parts.hpp"

#include <cmath>

extern "C" {
#include <wlr/types/wlr_pointer_constraints_v1.h>
#include <wlr/types/wlr_relative_pointer_v1.h>
#include <wlr/util/region.h>
}

namespace wlfit::kiosk {
namespace {

class Constraints : public Part {
public:
    explicit Constraints(Kiosk &kiosk)
        : server_(kiosk.server), windows_(kiosk.windows), pointer_(kiosk.pointer),
          manager_(checked(wlr_pointer_constraints_v1_create(server_.display))),
          relative_(checked(wlr_relative_pointer_manager_v1_create(server_.display))),
          update_(server_.loop, [this] { update(); }) {
        wlfit_attach_pointer_constraints(server_.wlfit, manager_);
        update_on(hooks_, manager_->events.new_constraint);
        update_on(hooks_, server_.seat->keyboard_state.events.focus_change);
        update_on(hooks_, server_.seat->pointer_state.events.focus_change);
        hooks_.on(pointer_.before_motion, [this](Motion *motion) { restrain(*motion); });
        hooks_.on(pointer_.on_relative_motion, [this](const RelativeMotion *motion) {
            wlfit_relative_pointer_manager_v1_send_relative_motion(
                server_.wlfit, relative_, server_.seat, motion->microseconds, motion->delta.x,
                motion->delta.y, motion->unaccelerated.x, motion->unaccelerated.y);
        });
    }

private:
    // Not at once: deactivation may destroy a constraint that wlroots is still working on.
    void update_on(Hooks &hooks, wl_signal &signal) {
        hooks.on(signal, [this] { update_.run_soon(); });
    }

    Point origin() const {
        const Window *window = windows_.front();
        if (window == nullptr || window->surface != active_->surface) {
            return pointer_.origin();
        }
        const wlr_scene_node &node = window->tree->node;
        return {node.x - window->inset.x, node.y - window->inset.y};
    }

    // That of the focused window, or of its subsurface under the pointer.
    wlr_pointer_constraint_v1 *wanted() const {
        wlr_seat *seat = server_.seat;
        wlr_surface *focused = seat->keyboard_state.focused_surface;
        wlr_surface *hovered = seat->pointer_state.focused_surface;
        auto *found = wlr_pointer_constraints_v1_constraint_for_surface(manager_, focused, seat);
        if (!found && hovered != nullptr && wlr_surface_get_root_surface(hovered) == focused) {
            return wlr_pointer_constraints_v1_constraint_for_surface(manager_, hovered, seat);
        }
        return found;
    }

    void warp(Point on_surface) {
        const Point to = origin() + on_surface;
        wlr_cursor_warp_closest(server_.cursor, nullptr, to.x, to.y);
        pointer_.refresh_soon();
    }

    void bring_inside() {
        const Point at = pointer_.position() - origin();
        int count = 0;
        const pixman_box32_t *box = pixman_region32_rectangles(&active_->region, &count);
        if (count > 0 &&
            !pixman_region32_contains_point(&active_->region, static_cast<int>(floor(at.x)),
                                            static_cast<int>(floor(at.y)), nullptr)) {
            warp({fmin(fmax(at.x, box->x1), box->x2 - 1), fmin(fmax(at.y, box->y1), box->y2 - 1)});
        }
    }

    void release() {
        const auto &hint = active_->current.cursor_hint;
        const Window *window = windows_.front();
        if (hint.enabled && window != nullptr &&
            window->surface == wlr_surface_get_root_surface(active_->surface)) {
            warp({hint.x, hint.y});
        }
        active_ = nullptr;
        pointer_.constraint.reset();
        pointer_.on_constraint.emit();
        active_hooks_.clear();
    }

    void update() {
        wlr_pointer_constraint_v1 *previous = active_;
        wlr_pointer_constraint_v1 *next = wanted();
        if (previous != nullptr && previous != next) {
            release();
            wlr_pointer_constraint_v1_send_deactivated(previous);
        }
        if (next == nullptr) {
            return;
        }
        active_ = next;
        bring_inside();
        if (next != previous) {
            active_hooks_.on(next->events.destroy, [this] { release(); });
            update_on(active_hooks_, next->events.set_region);
            wlr_pointer_constraint_v1_send_activated(next);
        }
        pointer_.constraint = {next->type == WLR_POINTER_CONSTRAINT_V1_LOCKED, &next->region,
                               origin()};
        pointer_.on_constraint.emit();
    }

    void restrain(Motion &motion) {
        update();
        if (active_ == nullptr) {
            return;
        }
        motion.is_locked = active_->type == WLR_POINTER_CONSTRAINT_V1_LOCKED;
        const Point from = pointer_.position() - origin();
        Point to = from + motion.delta;
        if (wlr_region_confine(&active_->region, from.x, from.y, to.x, to.y, &to.x, &to.y)) {
            motion.delta = to - from;
        }
    }

    Server &server_;
    Windows &windows_;
    Pointer &pointer_;
    wlr_pointer_constraints_v1 *manager_;
    wlr_relative_pointer_manager_v1 *relative_;
    wlr_pointer_constraint_v1 *active_ = nullptr;
    Task update_;
    Hooks hooks_;
    Hooks active_hooks_;
};

} // namespace

std::unique_ptr<Part> make_constraints(Kiosk &kiosk) {
    return std::make_unique<Constraints>(kiosk);
}

} // namespace wlfit::kiosk
