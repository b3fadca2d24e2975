#include "window/xdg_window.hpp"

#include "quirks/wine_judges_state_by_size.hpp"
#include "scene/surface_state.hpp"
#include "window/output_scales.hpp"
#include "wlr/internals.hpp"

namespace wlfit {

XdgWindow::XdgWindow(const Init &init, wlr_xdg_toplevel *toplevel)
    : Window(init, SizeNegotiation::for_wayland()), toplevel_(toplevel), scheduled_(*toplevel),
      limits_(*toplevel), answer_host_(loop(),
                                       [this] {
                                           request_fullscreen();
                                           answer_host();
                                       }),
      prepare_configure_(loop(), [this] { prepare_configure(); }) {
    wl_client_get_credentials(toplevel->base->client->client, &pid_, nullptr, nullptr);
    set_surface(toplevel->base->surface);
    configure_.connect(toplevel->base->events.configure, [this](void *data) {
        handle_configure(*static_cast<wlr_xdg_surface_configure *>(data));
    });
    request_fullscreen_.connect_first(toplevel->events.request_fullscreen, [this] {
        if (!is_requesting_ && toplevel_->requested.fullscreen && is_forced_fullscreen()) {
            negotiation().client_requested_fullscreen();
            update();
        }
    });
    parent_.connect_first(toplevel->events.set_parent, [this] { update(); });
    title_.connect(toplevel->events.set_title, [this] { update(); });
    app_id_.connect(toplevel->events.set_app_id, [this] { update(); });
    destroy_.connect_first(toplevel->events.destroy, init.destroy);
    close_popups_.emplace(*toplevel);
}

ClientState XdgWindow::client_state() const {
    const wlr_xdg_surface &base = *toplevel_->base;
    return {.mapped = base.surface->mapped,
            .size = same_in<LayoutSpace>(geometry_of(requests(), base).size()),
            .configure = configure_in(toplevel_->current),
            .serial = base.current.configure_serial,
            .insists_on_fullscreen_size =
                toplevel_->requested.fullscreen && quirks::is_wine(identity().app_id)};
}

const wlr_surface *XdgWindow::parent_surface() const {
    return toplevel_->parent != nullptr ? toplevel_->parent->base->surface : nullptr;
}

bool XdgWindow::has_told_size() const {
    const LayoutSize told = configure_for_client().size;
    return negotiation().state() == SizeNegotiation::State::at_rest &&
           negotiation().due() == SizeNegotiation::Actions{} &&
           toplevel_->base->configure_idle == nullptr &&
           (told.empty() || told == client_state().size);
}

bool XdgWindow::commit_changes_nothing() const {
    return !scheduled_.is_altered() && !rescale_.awaits_old_scale() &&
           Window::commit_changes_nothing();
}

void XdgWindow::handle_commit() {
    // An unmapping commit starts the exchange of configures afresh.
    if (!toplevel_->base->initialized) {
        negotiation() = SizeNegotiation::for_wayland();
    }
    // The host may configure in its own handler, or write the scheduled size as labwc does.
    prepare_configure_soon();
    scheduled_.host_may_write_size();
    if (toplevel_->base->initial_commit && toplevel_->requested.fullscreen) {
        update_negotiation();
        negotiation().client_requested_fullscreen();
    }
    Window::handle_commit();

    if (const std::optional<LayoutSize> pin = decision().pin;
        pin && is_mapped() && tree()->draws()) {
        const float scale = tree()->layout().surfaces.front().context.projection.grid().scale;
        if (wake_retroarch_.after_commit(*surface(), identity().app_id, pin == client_state().size,
                                         scale)) {
            negotiation().client_needs_reminder();
        }
    }
    if (rescale_.is_due(surface()->current.scale, zoom_told_to_client() > 1) && is_mapped() &&
        knows_only_output_scale(*surface())) {
        negotiation().nudge_client();
        update();
    }
    if (negotiation().due().tell_client) {
        prepare_configure_soon();
    }
}

void XdgWindow::handle_map() {
    update();
    if (geometry_for_host_ && tree() != nullptr && tree()->draws()) {
        raw_geometry_.replace(*toplevel_->base, *geometry_for_host_);
    }
}

void XdgWindow::decided() {
    update_geometry_for_host();
    limits_.apply(decision().sizing);
    const SizeNegotiation::Actions due = negotiation().due();
    if (due.answer_host || due.request_fullscreen) {
        answer_host_.schedule();
    }
    if (due.tell_client) {
        prepare_configure_.schedule();
        scheduled_.defer();
    }
}

void XdgWindow::update_geometry_for_host() {
    wlr_xdg_surface &base = *toplevel_->base;
    if (const std::optional<LayoutSize> size = negotiation().size_for_host()) {
        geometry_for_host_ = box_of(
            SurfaceRect::at(geometry_of(requests(), base).origin(), same_in<SurfaceSpace>(*size)));
        replace_geometry(base, geometry_for_host_);
    } else if (std::exchange(geometry_for_host_, std::nullopt)) {
        replace_geometry(base, std::nullopt);
    }
}

void XdgWindow::handle_configure(const wlr_xdg_surface_configure &configure) {
    struct wlr_xdg_toplevel_configure *sent = configure.toplevel_configure;
    if (sent == nullptr) {
        return;
    }
    const LayoutSize sent_size = configure_in(*sent).size;
    const bool sent_fullscreen = sent->fullscreen;
    const Configure meant = scheduled_.restore(*sent);
    negotiation().host_configured(meant, std::exchange(has_set_size_, false));
    // Only a host that reports its fullscreen state can have that hidden.
    Configure told = configure_for_client();
    told.size = scheduled_.is_altered() ? sent_size : meant.size;
    told.fullscreen = told.fullscreen || (sent_fullscreen && scheduled_.can_hide_fullscreen());
    negotiation().client_told(told, configure.serial);
    // At once, so that the host moves and resizes a scaled window in one step.
    answer_host();
    if (tree() != nullptr && tree()->draws() &&
        negotiation().state() == SizeNegotiation::State::awaiting_client) {
        tree()->refresh_soon();
    }
    // A state that was set without a size may have changed what the client is to be told.
    if (negotiation().due().tell_client) {
        prepare_configure_.schedule();
    }
}

void XdgWindow::answer_host() {
    // sway would resize a floating window to this answer, though it has just made it fullscreen.
    const bool awaits_fullscreen = toplevel_->base->configure_idle != nullptr &&
                                   scheduled_.as_meant().fullscreen && !is_fullscreen();
    if (!negotiation().due().answer_host || awaits_fullscreen) {
        return;
    }
    update();
    negotiation().host_answered();

    uint32_t &serial = toplevel_->base->current.configure_serial;
    const uint32_t acknowledged = serial;
    if (negotiation().state() == SizeNegotiation::State::answered_for_client) {
        serial = negotiation().newest_serial();
    }
    prepare_configure_soon();
    scheduled_.host_may_write_size();
    emit_commit();
    serial = acknowledged;
}

void XdgWindow::request_fullscreen() {
    const std::optional<bool> fullscreen = negotiation().due().request_fullscreen;
    if (!fullscreen) {
        return;
    }
    negotiation().fullscreen_requested();
    update();
    const bool clients_own = std::exchange(toplevel_->requested.fullscreen, *fullscreen);
    is_requesting_ = true;
    wl_signal_emit_mutable(&toplevel_->events.request_fullscreen, nullptr);
    is_requesting_ = false;
    toplevel_->requested.fullscreen = clients_own && *fullscreen;
}

void XdgWindow::host_sets_fullscreen() {
    prepare_configure_soon();
    scheduled_.host_sets_fullscreen();
}

void XdgWindow::host_sets_size(LayoutSize size) {
    prepare_configure_soon();
    scheduled_.host_sets_size(size);
    has_set_size_ = true;
}

// By the time that wlroots sends a configure, the host has set all of its state.
void XdgWindow::prepare_configure_soon() {
    if (scheduled_.is_altered() || may_alter_configures()) {
        prepare_configure_.schedule();
        scheduled_.defer();
    }
}

void XdgWindow::prepare_configure() {
    update_negotiation();
    SizeNegotiation once_sent = negotiation();
    const Configure meant = scheduled_.as_meant();
    once_sent.host_configured(meant, has_set_size_);
    Configure configure = once_sent.configure_for_client();
    if (configure.size != meant.size && quirks::is_wine(identity().app_id)) {
        configure = quirks::configure_for_wine(configure);
    }
    scheduled_.alter(configure);
    if (negotiation().due().tell_client && toplevel_->base->initialized) {
        wlr_xdg_surface_schedule_configure(toplevel_->base);
    }
}

} // namespace wlfit
