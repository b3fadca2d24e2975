#include "window/scheduled_configure.hpp"

#include "quirks/labwc_echoes_client_size.hpp"

namespace wlfit {
namespace {

void store(struct wlr_xdg_toplevel_configure &into, const Configure &configure) {
    into.width = clamp_to_int32(configure.size.width);
    into.height = clamp_to_int32(configure.size.height);
}

} // namespace

void ScheduledConfigure::host_sets_size(LayoutSize size) {
    last_set_size_ = size;
    altered_size_.reset();
}

Configure ScheduledConfigure::as_meant(Configure configure) const {
    if (altered_size_ == configure.size) {
        configure.size = host_size_;
    }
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
    store(toplevel_.scheduled, for_client);
}

Configure ScheduledConfigure::restore(struct wlr_xdg_toplevel_configure &sent) const {
    const Configure meant = as_meant(configure_in(sent));
    store(sent, meant);
    return meant;
}

void ScheduledConfigure::defer() const {
    wlr_xdg_surface *base = toplevel_.base;
    if (base->configure_idle != nullptr) {
        const uint32_t serial = base->scheduled_serial;
        wl_event_source_remove(std::exchange(base->configure_idle, nullptr));
        wlr_xdg_surface_schedule_configure(base);
        base->scheduled_serial = serial;
    }
}

} // namespace wlfit
