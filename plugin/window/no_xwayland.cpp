#include "window/xwayland.hpp"

namespace wlfit {

void attach_xwayland(Desktop & /*desktop*/, wlr_xwayland * /*xwayland*/) {}

void configure_x11_window(Desktop & /*desktop*/, wlr_xwayland_surface * /*xsurface*/,
                          const LayoutRect & /*box*/) {}

Role *x11_role_for(Desktop & /*desktop*/, wlr_surface * /*surface*/) {
    return nullptr;
}

Role *x11_menu_for(Desktop & /*desktop*/, wlr_surface * /*surface*/) {
    return nullptr;
}

} // namespace wlfit
