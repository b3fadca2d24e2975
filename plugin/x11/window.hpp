// An X11 window that the host manages, or an override-redirect one that fills a switched video
// mode. It hands wlroots' events to its size negotiation, and does what that asks.
#pragma once

#include "quirks/x11_first_commit_missed.hpp"
#include "window/window.hpp"
#include "x11/host_view.hpp"
#include "x11/xwm.hpp"

namespace wlfit {

// Xwayland stretches such a window's surface over the output with a viewport.
inline bool fills_switched_mode(const wlr_surface &surface) {
    return surface.current.viewport.has_dst;
}

class X11Window : public Window {
public:
    // `on_move` hears when the window's real box may have changed.
    X11Window(const Init &init, wlr_xwayland_surface *xsurface, Xwm &xwm,
              std::function<void()> on_move);

    const char *kind() const override { return "x11"; }
    bool has_told_size() const override;
    wlr_xwayland_surface &xsurface() const { return *xsurface_; }
    const Xwm &xwm() const { return xwm_; }
    // Where the X server has it.
    LayoutRect real_box() const { return host_view_.real_box(); }
    // Whether that reaches outside its box in the layout.
    bool is_displaced() const;

    void take_surface();
    void read_emulated_modes();
    void host_configures(const LayoutRect &box);
    void host_sets_fullscreen(bool fullscreen);
    // Returns whether wlroots is to hear of it.
    bool client_requests_fullscreen(bool leaves);
    // Its state property says otherwise than wlroots is to believe.
    bool unlists_fullscreen() const { return unlists_fullscreen_; }

private:
    Names names() const override { return {xsurface_->class_name, xsurface_->title}; }
    ClientState client_state() const override;
    const wlr_surface *parent_surface() const override;
    pid_t client_pid() const override { return xsurface_->pid; }
    // Until it is paired with a surface, wlroots may not have read that it is a dialog.
    bool is_application() const override { return was_paired_; }
    bool is_x11() const override { return true; }
    void decided() override;

    bool is_managed() const { return !xsurface_->override_redirect; }
    std::optional<LayoutSize> fixed_size() const;
    LayoutRect real_box_for(LayoutSize size) const;
    bool host_ignored_size() const;
    void handle_decorations();
    void handle_request_configure(wlr_xwayland_surface_configure_event &event);
    void negotiate();
    void tell_client(const Configure &configure);
    void request_size(LayoutSize size);
    void request_fullscreen(bool fullscreen);

    wlr_xwayland_surface *xsurface_;
    Xwm &xwm_;
    std::function<void()> on_move_;
    X11HostView host_view_;
    std::vector<LayoutRect> emulated_monitors_;
    std::optional<LayoutPoint> host_position_;
    bool was_paired_ = false;
    bool hides_fullscreen_ = false;
    bool unlists_fullscreen_ = false;
    bool wine_has_left_ = false; // in its own mind, during this fullscreen
    bool has_title_bar_ = true;
    bool awaits_size_ = false;   // the client has asked for one
    bool is_requesting_ = false; // in the client's name
    // The state that the client last heard with a size. Empty once it has asked for one again.
    std::optional<bool> told_fullscreen_ = false;

    Idle negotiate_;
    Listener request_configure_;
    Listener request_fullscreen_;
    Listener decorations_;
    Listener title_;
    Listener class_;
    Listener parent_;
    Listener associate_;
    Listener dissociate_;
    Listener destroy_;
    quirks::RepeatMissedCommit repeat_missed_commit_;
};

} // namespace wlfit
