// An override-redirect X11 window: a menu, a drop-down list or a tooltip.
//
// It lies where its program put it, relative to that program's unscaled window. While that window
// is scaled, the menu scales with it, and stays where the host stacks menus. A submenu goes with
// the menu that it touches, and the icon of a drag with the pointer.
#pragma once

#include "window/windows.hpp"
#include "x11/window.hpp"

namespace wlfit {

// Where the pointer is during a drag and drop.
struct X11Drag {
    LayoutPosition shown;
    RootPoint real;
};

class X11Menu;
using X11Menus = Registry<wlr_xwayland_surface, X11Menu>;

class X11Menu : public Role {
public:
    struct Others {
        const Windows &windows;
        const X11Menus &menus;
        const std::optional<X11Drag> &drag;
        std::optional<LayoutPosition> pointer; // as it opens
    };
    struct Callbacks {
        std::function<void()> destroy;
        std::function<void()> fills_switched_mode; // it has turned out to be a game's screen
    };

    X11Menu(Roles &roles, const Others &others, wlr_xwayland_surface *xsurface,
            Callbacks callbacks);

    const wlr_xwayland_surface &xsurface() const { return *xsurface_; }
    const X11Window *leader() const override;
    RootRect real_box() const { return same_in<RootSpace>(box_in(*xsurface_)); }
    bool is_newer_than(const X11Menu &other) const { return serial_ > other.serial_; }
    bool is_drag_icon() const { return has_moved_in_drag_ && others_.drag; }
    void drag_ended();

private:
    std::optional<LayoutParams> layout_params(bool wants_reports) override;
    void handle_commit() override;
    const X11Menu *parent_menu() const;
    std::optional<LayoutContext> context_beside(const Role &role, const RootRect &real) const;
    bool is_on_extension() const;
    LayoutContext context_at_pointer(const X11Drag &drag) const;

    Others others_;
    uint64_t serial_;
    bool has_moved_in_drag_ = false;
    wlr_xwayland_surface *xsurface_;
    std::function<void()> on_fills_switched_mode_;
    Listener geometry_;
    Listener dissociate_;
};

} // namespace wlfit
