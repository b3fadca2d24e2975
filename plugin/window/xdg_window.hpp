// An xdg toplevel. It hands wlroots' events to its size negotiation, and does what that asks.
#pragma once

#include "quirks/gtk3_keeps_old_scale.hpp"
#include "quirks/labwc_popup_outlives_window.hpp"
#include "quirks/retroarch_ignores_configures.hpp"
#include "quirks/sway_opens_at_raw_geometry.hpp"
#include "window/scheduled_configure.hpp"
#include "window/size_limits.hpp"
#include "window/window.hpp"

namespace wlfit {

class XdgWindow : public Window {
public:
    XdgWindow(const Init &init, wlr_xdg_toplevel *toplevel);

    const char *kind() const override { return "wayland"; }
    bool has_told_size() const override;
    void host_sets_size(LayoutSize size);
    void host_sets_fullscreen();
    // What the host is to see in place of the client's own window geometry.
    const std::optional<wlr_box> &geometry_for_host() const { return geometry_for_host_; }

private:
    Names names() const override { return {toplevel_->app_id, toplevel_->title}; }
    ClientState client_state() const override;
    const wlr_surface *parent_surface() const override;
    pid_t client_pid() const override { return pid_; }
    bool commit_changes_nothing() const override;
    void handle_commit() override;
    void handle_map() override;
    void decided() override;

    void handle_configure(const wlr_xdg_surface_configure &configure);
    void update_geometry_for_host();
    void answer_host();
    void request_fullscreen();
    void prepare_configure_soon();
    void prepare_configure();

    wlr_xdg_toplevel *toplevel_;
    pid_t pid_ = 0;
    ScheduledConfigure scheduled_;
    SizeLimits limits_;
    bool is_requesting_ = false; // in the client's name
    bool has_set_size_ = false;  // the host, since its last configure
    std::optional<wlr_box> geometry_for_host_;

    Idle answer_host_;
    Idle prepare_configure_;
    Listener configure_;
    Listener request_fullscreen_;
    Listener parent_;
    Listener title_;
    Listener app_id_;
    Listener destroy_;
    std::optional<quirks::ClosePopupsFirst> close_popups_;
    quirks::WakeRetroArch wake_retroarch_;
    quirks::ResizeAfterRescale rescale_;
    quirks::RawGeometryOnMap raw_geometry_;
};

} // namespace wlfit
