// A managed X11 window.
//
// An X11 window cannot refuse a size, so one that is to be scaled is never sent the host's.
#pragma once

#include "window/emulated_modes.hpp"
#include "window/window.hpp"
#include "window/xwm_alarm.hpp"

namespace wlfit {

void send_configure(wlr_xwayland_surface &xsurface, const LayoutRect &box);

class X11Window : public Window {
public:
    X11Window(Desktop &desktop, wlr_xwayland_surface *xsurface, std::weak_ptr<EmulatedModes> modes,
              std::weak_ptr<XwmAlarm> alarm);

    const char *kind() const override { return "x11"; }
    const wlr_xwayland_surface &xsurface() const { return *xsurface_; }

    void take_surface();
    void configure(const LayoutRect &box);
    void read_emulated_modes();

private:
    Names names() const override { return {xsurface_->class_name, xsurface_->title}; }
    Configure offer() const override;
    LayoutSize own_size() const override;
    bool aspect_of_pixels() const override { return true; }
    void decided(const Decision &previous) override;

    std::optional<LayoutSize> insisted_size() const;
    LayoutRect box_for_client() const;
    void settle_configure();
    void map_if_missed();

    wlr_xwayland_surface *xsurface_;
    std::weak_ptr<EmulatedModes> modes_;
    std::weak_ptr<XwmAlarm> alarm_;
    std::vector<LayoutRect> emulated_;
    std::optional<LayoutRect> host_box_;
    std::optional<LayoutSize> sent_;
    LayoutSize wanted_; // what it asked for, or the size it had when it came to be scaled
    bool configure_held_ = false;
    bool was_scaled_ = false;

    Idle settle_;
    Idle map_if_missed_;
    Listener request_configure_;
    Listener request_fullscreen_;
    Listener title_;
    Listener class_;
    Listener associate_;
    Listener dissociate_;
    Listener destroy_;
};

} // namespace wlfit
