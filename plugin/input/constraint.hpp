// A pointer lock or confinement. Hosts read its region and hint, and the surface's input region,
// straight from wlroots' structs, so while the surface is scaled those hold the host's units.
#pragma once

#include "wlr/event_source.hpp"
#include "wlr/listener.hpp"
#include "wlr/region.hpp"

namespace wlfit {

class Desktop;
class Input;

class Constraint {
public:
    Constraint(Desktop &desktop, Input &input, wlr_pointer_constraint_v1 *constraint);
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

    Desktop &desktop_;
    wlr_pointer_constraint_v1 *constraint_;
    SurfaceRegion client_region_;
    SurfacePosition client_hint_;
    uint32_t seen_commit_;
    bool translated_ = false;
    Idle tell_host_;
    Listener commit_;
    Listener destroy_;
};

} // namespace wlfit
