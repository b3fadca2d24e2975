// A pointer lock or confinement. Hosts read its region and hint, and the surface's input region,
// straight from wlroots' structs, so while the surface is scaled those hold the host's units.
#pragma once

#include "window/role.hpp"

namespace wlfit {

class Constraint {
public:
    Constraint(wl_event_loop *loop, const ScaledSurfaces &surfaces, const Roles &roles,
               wlr_pointer_constraint_v1 *constraint, std::function<void()> destroy);
    ~Constraint();
    Constraint(const Constraint &) = delete;
    Constraint &operator=(const Constraint &) = delete;

    wlr_surface *surface() const { return constraint_->surface; }
    bool is_lock() const { return constraint_->type == WLR_POINTER_CONSTRAINT_V1_LOCKED; }
    LayoutRegion region_for_host() const { return LayoutRegion(constraint_->region); }

    void remap();

private:
    void handle_commit();
    void translate();
    void tell_host();

    const ScaledSurfaces &surfaces_;
    const Roles &roles_;
    wlr_pointer_constraint_v1 *constraint_;
    SurfaceRegion client_region_;
    SurfacePosition client_hint_;
    uint32_t seen_commit_;
    bool translated_ = false;
    Idle tell_host_;
    Listener commit_;
    Listener destroy_;
};

class Constraints {
public:
    Constraints(wl_event_loop *loop, ScaledSurfaces &surfaces, const Roles &roles);

    void attach(wlr_pointer_constraints_v1 *manager);
    const Constraint *find(const wlr_surface *surface, const wlr_seat *seat) const;
    Signal<wlr_pointer_constraint_v1> &on_new() { return on_new_; }

private:
    void add(wlr_pointer_constraint_v1 *constraint);
    void remove(const wlr_pointer_constraint_v1 *constraint);

    wl_event_loop *loop_;
    const ScaledSurfaces &surfaces_;
    const Roles &roles_;
    // A surface has at most one for each seat.
    std::unordered_map<const wlr_surface *, Registry<wlr_seat, Constraint>> all_;
    Signal<wlr_pointer_constraint_v1> on_new_;
    Listener remap_;
    Listener new_constraint_;
    Listener display_destroy_;
};

} // namespace wlfit
