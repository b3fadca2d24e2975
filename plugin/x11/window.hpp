// A managed X11 window. It hands wlroots' events to its size negotiation, and does what that asks.
#pragma once

#include "quirks/x11_first_commit_missed.hpp"
#include "window/window.hpp"
#include "x11/xwm.hpp"

namespace wlfit {

void send_configure(wlr_xwayland_surface &xsurface, const LayoutRect &box);

inline LayoutRect box_in(const wlr_xwayland_surface &xsurface) {
    return {xsurface.x, xsurface.y, xsurface.width, xsurface.height};
}

class X11Window : public Window {
public:
    X11Window(const Init &init, wlr_xwayland_surface *xsurface, Xwm &xwm);

    const char *kind() const override { return "x11"; }
    const wlr_xwayland_surface &xsurface() const { return *xsurface_; }
    const Xwm &xwm() const { return xwm_; }

    void take_surface();
    void host_configures(const LayoutRect &box);
    void read_emulated_modes();

private:
    Names names() const override { return {xsurface_->class_name, xsurface_->title}; }
    ClientState client_state() const override;
    bool aspect_of_pixels() const override { return true; }
    void decided() override;

    std::optional<LayoutSize> fixed_size() const;
    void tell_client(const Configure &configure);
    void negotiate();

    wlr_xwayland_surface *xsurface_;
    Xwm &xwm_;
    std::vector<LayoutRect> emulated_monitors_;
    std::optional<LayoutPoint> host_position_;

    Idle negotiate_;
    Listener request_configure_;
    Listener request_fullscreen_;
    Listener title_;
    Listener class_;
    Listener associate_;
    Listener dissociate_;
    Listener destroy_;
    quirks::RepeatMissedCommit repeat_missed_commit_;
};

} // namespace wlfit
