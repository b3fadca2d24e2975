// An override-redirect X11 window: a menu, a drop-down list or a tooltip.
//
// It lies where its program put it, relative to that program's unscaled window. While that window
// is scaled, the menu scales with it, and stays where the host stacks menus.
#pragma once

#include "window/windows.hpp"
#include "x11/window.hpp"

namespace wlfit {

class X11Menu : public Role {
public:
    struct Callbacks {
        std::function<void()> destroy;
        std::function<void()> fills_switched_mode; // it has turned out to be a game's screen
    };

    X11Menu(Roles &roles, const Windows &windows, wlr_xwayland_surface *xsurface,
            Callbacks callbacks);

    const wlr_xwayland_surface &xsurface() const { return *xsurface_; }
    const X11Window *leader() const override;

private:
    std::optional<LayoutParams> layout_params(bool wants_reports) override;
    void handle_commit() override;

    const Windows &windows_;
    wlr_xwayland_surface *xsurface_;
    std::function<void()> on_fills_switched_mode_;
    Listener geometry_;
    Listener dissociate_;
};

} // namespace wlfit
