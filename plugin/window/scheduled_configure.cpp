#include "window/scheduled_configure.hpp"

#include "quirks/labwc_echoes_client_size.hpp"

#include <wlr/util/edges.h>

namespace wlfit {
namespace {

// No host tiles a window at one edge only, so this tells wlfit's state from the host's.
constexpr uint32_t added_edges = WLR_EDGE_LEFT;

void store(struct wlr_xdg_toplevel_configure &into, const Configure &configure) {
    into.width = clamp_to_int32(configure.size.width);
    into.height = clamp_to_int32(configure.size.height);
    into.fullscreen = configure.fullscreen;
    if (configure.tiled != (into.tiled != 0)) {
        into.tiled = configure.tiled ? added_edges : 0;
    }
}

} // namespace

void ScheduledConfigure::host_sets_size(LayoutSize size) {
    last_set_size_ = size;
    altered_size_.reset();
}

void ScheduledConfigure::host_sets_fullscreen() {
    host_reports_fullscreen_ = true;
    hides_fullscreen_ = false;
}

void ScheduledConfigure::host_may_write_size() {
    if (std::exchange(altered_size_, std::nullopt) == configure_in(toplevel_.scheduled).size) {
        toplevel_.scheduled.width = clamp_to_int32(host_size_.width);
        toplevel_.scheduled.height = clamp_to_int32(host_size_.height);
    }
}

Configure ScheduledConfigure::as_meant(const struct wlr_xdg_toplevel_configure &state) const {
    Configure configure = configure_in(state);
    if (altered_size_ == configure.size) {
        configure.size = host_size_;
    }
    configure.fullscreen = configure.fullscreen || hides_fullscreen_;
    configure.tiled = configure.tiled && (!adds_tiled_ || state.tiled != added_edges);
    configure.size = quirks::size_meant_by(configure, last_set_size_);
    return configure;
}

void ScheduledConfigure::alter(const Configure &for_client) {
    const Configure meant = as_meant();
    if (for_client == meant && !is_altered()) {
        return;
    }
    host_size_ = meant.size;
    altered_size_ = for_client.size != meant.size ? std::optional(for_client.size) : std::nullopt;
    hides_fullscreen_ = meant.fullscreen && !for_client.fullscreen && host_reports_fullscreen_;
    adds_tiled_ = for_client.tiled && !meant.tiled;

    Configure sent = for_client;
    sent.fullscreen = meant.fullscreen && !hides_fullscreen_;
    store(toplevel_.scheduled, sent);
}

Configure ScheduledConfigure::restore(struct wlr_xdg_toplevel_configure &sent) const {
    const Configure meant = as_meant(sent);
    store(sent, meant);
    return meant;
}

void ScheduledConfigure::defer() const {
    wlr_xdg_surface *base = toplevel_.base;
    if (base->configure_idle != nullptr && base->initialized) {
        const uint32_t serial = base->scheduled_serial;
        wl_event_source_remove(std::exchange(base->configure_idle, nullptr));
        wlr_xdg_surface_schedule_configure(base);
        base->scheduled_serial = serial;
    }
}

} // namespace wlfit
