// The input state of one compositor.
#pragma once

#include "input/constraint.hpp"
#include "input/pointer.hpp"
#include "input/tablet_tool.hpp"
#include "window/desktop.hpp"

namespace wlfit {

class Input {
public:
    explicit Input(Desktop &desktop);
    ~Input();
    Input(const Input &) = delete;
    Input &operator=(const Input &) = delete;

    Pointer &pointer(wlr_seat *seat) { return pointers.find_or_add(seat, desktop_, *this, seat); }
    TabletTool &tablet_tool(wlr_tablet_v2_tablet_tool *tool) {
        return tablet_tools.find_or_add(tool, desktop_, *this, tool);
    }

    void attach(wlr_pointer_constraints_v1 *manager);
    void remove(const wlr_pointer_constraint_v1 *constraint);
    const Constraint *constraint_on(const wlr_surface *surface, const wlr_seat *seat) const;
    // Whether a seat's keyboard focus is on the window or one of its popups.
    bool has_focus(const Role &window) const;

    Registry<wlr_seat, Pointer> pointers;
    Registry<wlr_tablet_v2_tablet_tool, TabletTool> tablet_tools;

private:
    void add(wlr_pointer_constraint_v1 *constraint);
    void remapped(const View &view);

    Desktop &desktop_;
    // A surface has at most one for each seat.
    std::unordered_map<const wlr_surface *, Registry<wlr_seat, Constraint>> constraints_;
    Listener new_constraint_;
    Listener display_destroy_;
};

} // namespace wlfit
