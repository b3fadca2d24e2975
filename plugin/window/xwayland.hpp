// The way in to X11 support. Without Xwayland in wlroots, these do nothing.
#pragma once

#include "geometry/space.hpp"

struct wlr_surface;
struct wlr_xwayland;
struct wlr_xwayland_surface;

namespace wlfit {

class Desktop;
class Role;

void attach_xwayland(Desktop &desktop, wlr_xwayland *xwayland);
void configure_x11_window(Desktop &desktop, wlr_xwayland_surface *xsurface, const LayoutRect &box);

// Null unless the surface is that of an X11 window, or of an override-redirect one.
Role *x11_role_for(Desktop &desktop, wlr_surface *surface);
Role *x11_menu_for(Desktop &desktop, wlr_surface *surface);

} // namespace wlfit
