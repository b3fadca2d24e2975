// An override-redirect X11 window: a menu, a drop-down list or a tooltip.
//
// It lies where its program put it, relative to that program's unscaled window. While that window
// is scaled, the menu is drawn among the window's nodes and scales with them.
#pragma once

#include "window/role.hpp"

namespace wlfit {

class X11Menu : public Role {
public:
    X11Menu(Desktop &desktop, wlr_xwayland_surface *xsurface);

    std::optional<Stance> stance(View &view, bool wants_reports) override;
    const Role *leader() const override;

private:
    wlr_xwayland_surface *xsurface_;
    Listener geometry_;
    Listener dissociate_;
};

} // namespace wlfit
