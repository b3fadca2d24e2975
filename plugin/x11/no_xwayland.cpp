#include "x11/xwayland.hpp"

namespace wlfit {

struct Xwayland::State {
    Signal<wlr_surface> on_stale_pointer;
};

Xwayland::Xwayland(wl_event_loop * /*loop*/, const ScaledSurfaces & /*scaled*/, Roles & /*roles*/,
                   Windows & /*windows*/)
    : state_(new State) {}

Xwayland::~Xwayland() = default;

void Xwayland::attach(wlr_xwayland * /*xwayland*/) {}

void Xwayland::configure(wlr_xwayland_surface * /*xsurface*/, const LayoutRect & /*box*/) {}

void Xwayland::set_fullscreen(wlr_xwayland_surface * /*xsurface*/, bool /*fullscreen*/) {}

SurfacePosition Xwayland::aim(wlr_surface * /*receiver*/, SurfacePosition position,
                              bool /*is_held*/) {
    return position;
}

Signal<wlr_surface> &Xwayland::on_stale_pointer() {
    return state_->on_stale_pointer;
}

Role *Xwayland::role_for(wlr_surface * /*surface*/) {
    return nullptr;
}

Role *Xwayland::override_redirect_role_for(wlr_surface * /*surface*/) {
    return nullptr;
}

} // namespace wlfit
