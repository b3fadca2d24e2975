// A toplevel's next configure, as the host means it and as the client is to get it.
//
// wlroots keeps one scheduled state and sends it from an idle callback, whichever call asked for
// that. So the client's version stays in that state, and the host's is kept here.
#pragma once

#include "rules/decision.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit {

template <class State> Configure configure_in(const State &state) {
    return {{state.width, state.height}, state.fullscreen, state.maximized, state.tiled != 0};
}

class ScheduledConfigure {
public:
    explicit ScheduledConfigure(wlr_xdg_toplevel &toplevel) : toplevel_(toplevel) {}

    // The host is about to write over the scheduled state.
    void host_sets_size(LayoutSize size);
    void host_sets_fullscreen();
    // It may, as labwc does in a commit, and with the very size that the client was to get.
    void host_may_write_size();

    Configure as_meant() const { return as_meant(toplevel_.scheduled); }
    void alter(const Configure &for_client);
    bool can_hide_fullscreen() const { return host_reports_fullscreen_; }
    bool is_altered() const { return altered_size_ || hides_fullscreen_ || adds_tiled_; }

    // wlroots keeps the record of a sent configure until the client acknowledges it. This makes it
    // say what the host meant, and returns that.
    Configure restore(struct wlr_xdg_toplevel_configure &sent) const;

    // Moves a configure that is queued already behind the idle callbacks queued since.
    void defer() const;

private:
    Configure as_meant(const struct wlr_xdg_toplevel_configure &state) const;

    wlr_xdg_toplevel &toplevel_;
    std::optional<LayoutSize> altered_size_;
    LayoutSize host_size_; // while the size is altered
    LayoutSize last_set_size_;
    bool hides_fullscreen_ = false;
    bool adds_tiled_ = false;
    // Otherwise nothing would show that a hidden fullscreen has ended.
    bool host_reports_fullscreen_ = false;
};

} // namespace wlfit
