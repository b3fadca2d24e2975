#include "window/xdg_window.hpp"

#include "window/desktop.hpp"
#include "window/surface_state.hpp"
#include "wlr/internals.hpp"

namespace wlfit {
namespace {

template <class State> Configure offer_in(const State &state) {
    return {{state.width, state.height}, state.fullscreen, state.maximized, state.tiled != 0};
}

void store_size(struct wlr_xdg_toplevel_configure &configure, LayoutSize size) {
    configure.width = clamp_to_int32(size.width);
    configure.height = clamp_to_int32(size.height);
}

} // namespace

XdgWindow::XdgWindow(Desktop &desktop, wlr_xdg_toplevel *toplevel)
    : Window(desktop), toplevel_(toplevel), answer_(desktop.loop, [this] { answer(); }),
      pin_(desktop.loop, [this] { apply_pin(); }) {
    set_surface(toplevel->base->surface);
    configure_.connect(toplevel->base->events.configure, [this](void *data) {
        handle_configure(*static_cast<wlr_xdg_surface_configure *>(data));
    });
    title_.connect(toplevel->events.set_title, [this] { update(); });
    app_id_.connect(toplevel->events.set_app_id, [this] { update(); });
    destroy_.connect_first(toplevel->events.destroy, [this] {
        // wlroots closes them just after this signal. labwc 0.8 has freed their window by then,
        // and reads it all the same.
        while (wl_list_empty(&toplevel_->base->popups) == 0) {
            wlr_xdg_popup *popup = wl_container_of(toplevel_->base->popups.next, popup, link);
            wlr_xdg_popup_destroy(popup);
        }
        desktop_.windows.erase(toplevel_);
    });
}

XdgWindow::~XdgWindow() {
    desktop_.geometry_for_host.erase(toplevel_->base);
}

XdgWindow &XdgWindow::of(Desktop &desktop, wlr_xdg_toplevel *toplevel) {
    Window *known = desktop.windows.find(toplevel);
    return known != nullptr ? static_cast<XdgWindow &>(*known)
                            : desktop.windows.add<XdgWindow>(toplevel, desktop, toplevel);
}

Configure XdgWindow::offer() const {
    return unanswered_ && answered_for_client_ ? unanswered_->offer : offer_in(toplevel_->current);
}

LayoutSize XdgWindow::own_size() const {
    return same_in<LayoutSpace>(geometry_of(desktop_, *toplevel_->base).size());
}

bool XdgWindow::commit_changes_nothing() const {
    return !unanswered_ && !told_ && Window::commit_changes_nothing();
}

void XdgWindow::handle_commit() {
    const wlr_xdg_surface &base = *toplevel_->base;
    if (!base.initialized ||
        (unanswered_ && unanswered_->serial == base.current.configure_serial)) {
        unanswered_.reset();
        answered_for_client_ = false;
    }
    // The host may configure in its own handler, or write the scheduled size as labwc does.
    pin_before_configure();
    in_commit_ = true;
    update();
    in_commit_ = false;
}

void XdgWindow::update_geometry_for_host() {
    wlr_xdg_surface &base = *toplevel_->base;
    if (base.surface->mapped && (decision().scaled() || answered_for_client_)) {
        const wlr_box geometry = box_of(SurfaceRect::at(geometry_of(desktop_, base).origin(),
                                                        same_in<SurfaceSpace>(decision().box)));
        desktop_.geometry_for_host[&base] = geometry;
        replace_geometry(base, geometry);
    } else if (desktop_.geometry_for_host.erase(&base) > 0) {
        replace_geometry(base, std::nullopt);
    }
}

void XdgWindow::decided(const Decision &previous) {
    update_geometry_for_host();

    const Decision &now = decision();
    const bool host_sees_change =
        now.scaled() != previous.scaled() || (now.scaled() && now.box != previous.box);
    if ((host_sees_change && !in_commit_) ||
        (now.scaled() && unanswered_ && !answered_for_client_)) {
        answer_.schedule();
    }
    if (now.pin != previous.pin) {
        pin_.schedule();
    }
}

void XdgWindow::handle_configure(const wlr_xdg_surface_configure &configure) {
    struct wlr_xdg_toplevel_configure *sent = configure.toplevel_configure;
    if (sent == nullptr) {
        return;
    }
    // wlroots keeps this record until the client acknowledges it. Let it say what the host meant.
    if (told_ == LayoutSize{sent->width, sent->height}) {
        store_size(*sent, host_size_);
    }
    // labwc repeats a client's own size back to it, even where the window is to fill the screen.
    if ((sent->fullscreen || sent->maximized) && !last_set_size_.empty()) {
        store_size(*sent, last_set_size_);
    }
    unanswered_ = SentConfigure{configure.serial, offer_in(*sent)};
    if (decision().scaled() || answered_for_client_ || told_) {
        answer();
    } else if (view() != nullptr && view()->draws()) {
        view()->refresh_soon();
    }
    // A state that was set without a size may have begun or ended a pin.
    if (could_be_pinned()) {
        pin_.schedule();
    }
}

void XdgWindow::answer() {
    if (!surface()->mapped) {
        return;
    }
    answered_for_client_ = unanswered_.has_value() &&
                           (answered_for_client_ || decision().scaled() || told_.has_value());
    update();
    answer_.cancel();

    uint32_t &serial = toplevel_->base->current.configure_serial;
    const uint32_t real_serial = serial;
    if (unanswered_ && answered_for_client_) {
        serial = unanswered_->serial;
    }
    pin_before_configure();
    emit_commit();
    serial = real_serial;
}

void XdgWindow::before_set_size(LayoutSize size) {
    last_set_size_ = size;
    pin_before_configure();
    told_.reset();
}

bool XdgWindow::could_be_pinned() const {
    return told_ || desktop_.may_pin || (control && control->size);
}

// wlroots sends a configure from an idle callback, and by then the host has set all of its state.
// The pin must be applied just before that, so a callback that is already queued moves behind ours.
void XdgWindow::pin_before_configure() {
    if (!could_be_pinned()) {
        return;
    }
    wlr_xdg_surface *base = toplevel_->base;
    pin_.schedule();
    if (base->configure_idle != nullptr) {
        const uint32_t serial = base->scheduled_serial;
        wl_event_source_remove(std::exchange(base->configure_idle, nullptr));
        wlr_xdg_surface_schedule_configure(base);
        base->scheduled_serial = serial;
    }
}

void XdgWindow::apply_pin() {
    struct wlr_xdg_toplevel_configure &scheduled = toplevel_->scheduled;
    Configure offer = offer_in(scheduled);
    if (told_ != offer.size) {
        host_size_ = offer.size;
    }
    offer.size = host_size_;

    const std::optional<LayoutSize> pin = decide_for(offer).pin;
    const bool changed = pin != last_pin_;
    told_ = last_pin_ = pin;
    store_size(scheduled, pin.value_or(host_size_));
    if (changed && toplevel_->base->initialized) {
        wlr_xdg_surface_schedule_configure(toplevel_->base);
    }
}

} // namespace wlfit
