#include "input/input.hpp"

#include "window/role.hpp"
#include "window/surface_state.hpp"

namespace wlfit {

Input::Input(Desktop &desktop) : desktop_(desktop) {
    desktop.remapped = [this](const View &view) { remapped(view); };
}

Input::~Input() {
    desktop_.remapped = [](const View &) {};
}

void Input::attach(wlr_pointer_constraints_v1 *manager) {
    new_constraint_.connect_first(manager->events.new_constraint, [this](void *data) {
        add(static_cast<wlr_pointer_constraint_v1 *>(data));
    });
    // The manager has no destroy signal. It goes with the display, so leave just before it does.
    wl_list_insert(manager->display_destroy.link.prev,
                   &display_destroy_.prepare([this] { new_constraint_.disconnect(); })->link);
}

void Input::add(wlr_pointer_constraint_v1 *constraint) {
    constraints_[constraint->surface].add(constraint->seat, desktop_, *this, constraint);
    // A pointer that is locked while on a bar would never reach the client.
    if (const Piece *piece = desktop_.piece_of(constraint->surface)) {
        pointer(constraint->seat).follow_soon(piece->view());
    }
}

void Input::remove(const wlr_pointer_constraint_v1 *constraint) {
    auto &on_surface = constraints_.at(constraint->surface);
    on_surface.erase(constraint->seat);
    if (on_surface.empty()) {
        constraints_.erase(constraint->surface);
    }
}

const Constraint *Input::constraint_on(const wlr_surface *surface, const wlr_seat *seat) const {
    const auto found = constraints_.find(surface);
    return found == constraints_.end() ? nullptr : found->second.find(seat);
}

bool Input::has_focus(const Role &window) const {
    bool found = false;
    pointers.for_each([&](const Pointer &each) {
        for (const Role *role = desktop_.role_of(each.seat()->keyboard_state.focused_surface);
             role != nullptr; role = role->leader()) {
            found = found || role == &window;
        }
    });
    return found;
}

void Input::remapped(const View &view) {
    pointers.for_each([&](Pointer &each) { each.follow_soon(view); });
    for_each_in_tree(*view.surface(), [&](const wlr_surface &surface) {
        if (const auto found = constraints_.find(&surface); found != constraints_.end()) {
            found->second.for_each([](Constraint &constraint) { constraint.remap(); });
        }
    });
}

} // namespace wlfit
