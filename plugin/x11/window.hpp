// An X11 window that the host manages, or an override-redirect one that fills a switched video
// mode. It hands wlroots' events to its size negotiation, and does what that asks.
#pragma once

#include "quirks/sway_centers_x11_windows.hpp"
#include "quirks/wine_judges_state_by_size.hpp"
#include "quirks/x11_first_commit_missed.hpp"
#include "sizing/x11_place.hpp"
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
    Xwm &xwm() const { return xwm_; }
    // Where the X server has it.
    RootRect real_box() const { return host_view_.real_box(); }
    // Whether that reaches outside its box in the layout.
    bool is_displaced() const;

    void take_surface();
    void read_emulated_modes();
    void host_configures(const LayoutRect &box);
    void host_sets_fullscreen(bool fullscreen);
    // Returns whether wlroots is to hear of it.
    bool client_requests_fullscreen(bool leaves);
    // Its state property says otherwise than wlroots is to believe.
    bool unlists_fullscreen() const { return wine_.is_unlisted(); }

private:
    Names names() const override { return {xsurface_->class_name, xsurface_->title}; }
    ClientState client_state() const override;
    const wlr_surface *parent_surface() const override;
    pid_t client_pid() const override { return xsurface_->pid; }
    // Until it is paired with a surface, wlroots may not have read that it is a dialog.
    bool is_application() const override { return was_paired_; }
    bool is_x11() const override { return true; }
    void decided() override;
    std::optional<SurfaceSize> claimed_size() const override;
    LayoutPoint host_origin() const override;

    bool is_managed() const { return !xsurface_->override_redirect; }
    std::optional<LayoutSize> fixed_size() const;
    LayoutSize real_size() const { return same_in<LayoutSpace>(real_box().size()); }
    RootRect real_box_for(LayoutSize size) const;
    bool host_ignored_size() const;
    void handle_decorations();
    void handle_request_configure(wlr_xwayland_surface_configure_event &event);
    void finish_opening();
    void end_hosts_wait_before_requests();
    void negotiate();
    void tell_client(const Configure &configure);
    // Empty unless it floats in a box that its settings make of its size.
    std::optional<Room> room_to_keep_in() const;
    LayoutRect place_for(const std::optional<X11Boxes> &from, const RootRect &asked) const;
    std::optional<LayoutRect> opening_place() const;
    void request_size(LayoutSize size);
    void keep_in_room();
    void request_box(const LayoutRect &box, const Margins &frame);
    void request_fullscreen(bool fullscreen);

    wlr_xwayland_surface *xsurface_;
    Xwm &xwm_;
    std::function<void()> on_move_;
    X11HostView host_view_;
    std::vector<LayoutRect> emulated_monitors_;
    std::optional<LayoutPoint> host_position_;
    bool was_paired_ = false;
    bool hides_fullscreen_ = false;
    quirks::WineFullscreen wine_;
    X11Place place_;
    bool has_opened_ = false;
    bool claims_hosts_size_ = false;
    std::optional<Margins> placed_in_frame_; // empty if its place is yet to be checked
    bool awaits_size_ = false;               // the client has asked for one
    bool is_requesting_ = false;             // in the client's name
    // The state that the client last heard with a size. Empty once it has asked for one again.
    std::optional<bool> told_fullscreen_ = false;

    Idle negotiate_;
    Idle opened_{loop(), [this] { finish_opening(); }};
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
    quirks::SwayMover sway_{loop()};
};

} // namespace wlfit
