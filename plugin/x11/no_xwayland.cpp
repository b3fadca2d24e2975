#include "x11/xwayland.hpp"

namespace wlfit {

struct Xwayland::State {};

Xwayland::Xwayland(wl_event_loop * /*loop*/, Roles & /*roles*/, Windows & /*windows*/) {}

Xwayland::~Xwayland() = default;

void Xwayland::attach(wlr_xwayland * /*xwayland*/) {}

void Xwayland::configure(wlr_xwayland_surface * /*xsurface*/, const LayoutRect & /*box*/) {}

void Xwayland::set_fullscreen(wlr_xwayland_surface * /*xsurface*/, bool /*fullscreen*/) {}

void Xwayland::raise_for_input(wlr_surface * /*surface*/) {}

Role *Xwayland::role_for(wlr_surface * /*surface*/) {
    return nullptr;
}

Role *Xwayland::override_redirect_role_for(wlr_surface * /*surface*/) {
    return nullptr;
}

} // namespace wlfit
