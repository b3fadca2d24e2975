// An xdg toplevel.
//
// A scaled window does not need its client to take on a new size, so wlfit answers the host's
// configure for it at once. The host then moves and resizes it in one step, however slow the
// client is. A window that is not scaled is held only to what its client has answered.
#pragma once

#include "window/window.hpp"

namespace wlfit {

class XdgWindow : public Window {
public:
    XdgWindow(Desktop &desktop, wlr_xdg_toplevel *toplevel);
    ~XdgWindow() override;

    // The toplevel's window, made on first use.
    static XdgWindow &of(Desktop &desktop, wlr_xdg_toplevel *toplevel);

    const char *kind() const override { return "wayland"; }
    void before_set_size(LayoutSize size);

private:
    struct SentConfigure {
        uint32_t serial;
        Configure offer;
    };

    Names names() const override { return {toplevel_->app_id, toplevel_->title}; }
    Configure offer() const override;
    Configure newest_offer() const override { return unanswered_ ? unanswered_->offer : offer(); }
    LayoutSize own_size() const override;
    bool commit_changes_nothing() const override;
    void handle_commit() override;
    void decided(const Decision &previous) override;

    void update_geometry_for_host();
    void handle_configure(const wlr_xdg_surface_configure &configure);
    void answer();
    bool could_be_pinned() const;
    void pin_before_configure();
    void apply_pin();

    wlr_xdg_toplevel *toplevel_;
    std::optional<SentConfigure> unanswered_; // the last one sent, until the client commits to it
    bool answered_for_client_ = false;
    bool in_commit_ = false;
    LayoutSize last_set_size_;

    // While pinned, the toplevel's scheduled size is `told_` and the host's is kept here.
    std::optional<LayoutSize> told_;
    LayoutSize host_size_;
    std::optional<LayoutSize> last_pin_;

    Idle answer_;
    Idle pin_;
    Listener configure_;
    Listener title_;
    Listener app_id_;
    Listener destroy_;
};

} // namespace wlfit
