#include "window/xdg_window.hpp"

#include "scene/surface_state.hpp"
#include "wlr/internals.hpp"

namespace wlfit {

XdgWindow::XdgWindow(const Init &init, wlr_xdg_toplevel *toplevel)
    : Window(init, SizeNegotiation::for_wayland()), toplevel_(toplevel), scheduled_(*toplevel),
      answer_host_(loop(), [this] { answer_host(); }),
      prepare_configure_(loop(), [this] { prepare_configure(); }) {
    set_surface(toplevel->base->surface);
    configure_.connect(toplevel->base->events.configure, [this](void *data) {
        handle_configure(*static_cast<wlr_xdg_surface_configure *>(data));
    });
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
            .serial = base.current.configure_serial};
}

bool XdgWindow::commit_changes_nothing() const {
    return !scheduled_.is_altered() && Window::commit_changes_nothing();
}

void XdgWindow::handle_commit() {
    // An unmapping commit starts the exchange of configures afresh.
    if (!toplevel_->base->initialized) {
        negotiation() = SizeNegotiation::for_wayland();
    }
    // The host may configure in its own handler, or write the scheduled size as labwc does.
    prepare_configure_soon();
    Window::handle_commit();
}

void XdgWindow::decided() {
    update_geometry_for_host();
    const SizeNegotiation::Actions due = negotiation().due();
    if (due.answer_host) {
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
    Configure told = configure_in(*sent);
    const Configure meant = scheduled_.restore(*sent);
    negotiation().host_configured(meant);
    negotiation().client_told(scheduled_.is_altered() ? told : meant, configure.serial);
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
    if (!negotiation().due().answer_host) {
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
    emit_commit();
    serial = acknowledged;
}

void XdgWindow::host_sets_size(LayoutSize size) {
    prepare_configure_soon();
    scheduled_.host_sets_size(size);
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
    once_sent.host_configured(scheduled_.as_meant());
    scheduled_.alter(once_sent.configure_for_client());
    if (negotiation().due().tell_client && toplevel_->base->initialized) {
        wlr_xdg_surface_schedule_configure(toplevel_->base);
    }
}

} // namespace wlfit
