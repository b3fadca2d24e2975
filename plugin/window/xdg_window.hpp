// An xdg toplevel. It hands wlroots' events to its size negotiation, and does what that asks.
#pragma once

#include "quirks/labwc_popup_outlives_window.hpp"
#include "window/scheduled_configure.hpp"
#include "window/window.hpp"

namespace wlfit {

class XdgWindow : public Window {
public:
    XdgWindow(const Init &init, wlr_xdg_toplevel *toplevel);

    const char *kind() const override { return "wayland"; }
    void host_sets_size(LayoutSize size);
    // What the host is to see in place of the client's own window geometry.
    const std::optional<wlr_box> &geometry_for_host() const { return geometry_for_host_; }

private:
    Names names() const override { return {toplevel_->app_id, toplevel_->title}; }
    ClientState client_state() const override;
    bool commit_changes_nothing() const override;
    void handle_commit() override;
    void decided() override;

    void handle_configure(const wlr_xdg_surface_configure &configure);
    void update_geometry_for_host();
    void answer_host();
    void prepare_configure_soon();
    void prepare_configure();

    wlr_xdg_toplevel *toplevel_;
    ScheduledConfigure scheduled_;
    std::optional<wlr_box> geometry_for_host_;

    Idle answer_host_;
    Idle prepare_configure_;
    Listener configure_;
    Listener title_;
    Listener app_id_;
    Listener destroy_;
    std::optional<quirks::ClosePopupsFirst> close_popups_;
};

} // namespace wlfit
