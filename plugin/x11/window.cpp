#include "x11/window.hpp"

#include "quirks/cage_leaves_x11_listeners.hpp"

namespace wlfit {

void send_configure(wlr_xwayland_surface &xsurface, const LayoutRect &box) {
    wlr_xwayland_surface_configure(&xsurface, static_cast<int16_t>(box.x),
                                   static_cast<int16_t>(box.y), static_cast<uint16_t>(box.width),
                                   static_cast<uint16_t>(box.height));
}

X11Window::X11Window(const Init &init, wlr_xwayland_surface *xsurface, Xwm &xwm)
    : Window(init, SizeNegotiation::for_x11(box_in(*xsurface).size())), xsurface_(xsurface),
      xwm_(xwm), negotiate_(loop(), [this] { negotiate(); }),
      repeat_missed_commit_(loop(), *xsurface) {
    request_configure_.connect_first(xsurface->events.request_configure, [this](void *data) {
        const auto &event = *static_cast<wlr_xwayland_surface_configure_event *>(data);
        if ((event.mask & (XCB_CONFIG_WINDOW_WIDTH | XCB_CONFIG_WINDOW_HEIGHT)) != 0) {
            negotiation().client_requested({event.width, event.height});
        }
    });
    // A host may change the state with no configure.
    request_fullscreen_.connect(xsurface->events.request_fullscreen,
                                [this] { negotiate_.schedule(); });
    title_.connect(xsurface->events.set_title, [this] { update(); });
    class_.connect(xsurface->events.set_class, [this] { update(); });
    associate_.connect(xsurface->events.associate, [this] { xwm_.has_waited(); });
    dissociate_.connect(xsurface->events.dissociate, [this] { set_surface(nullptr); });
    destroy_.connect_first(xsurface->events.destroy, [xsurface, destroy = init.destroy] {
        quirks::detach_leftover_listeners(*xsurface);
        destroy();
    });
}

void X11Window::take_surface() {
    if (surface() != xsurface_->surface) {
        set_surface(xsurface_->surface);
        read_emulated_modes();
    }
}

void X11Window::read_emulated_modes() {
    emulated_monitors_ = xwm_.emulated_monitors(xsurface_->window_id);
    update();
}

ClientState X11Window::client_state() const {
    return {.mapped = surface() != nullptr && surface()->mapped,
            .configure = {.fullscreen = xsurface_->fullscreen,
                          .maximized = xsurface_->maximized_horz && xsurface_->maximized_vert},
            .fixed_size = fixed_size()};
}

// The size of a program that has switched the video mode, or that says it has only one.
std::optional<LayoutSize> X11Window::fixed_size() const {
    const auto usable = [](LayoutSize size) {
        return !size.empty() && std::max(size.width, size.height) <= max_target_side;
    };
    for (const LayoutRect &monitor : emulated_monitors_) {
        if (xsurface_->fullscreen && monitor.origin() == host_position_ && usable(monitor.size())) {
            return monitor.size();
        }
    }
    const xcb_size_hints_t *hints = xsurface_->size_hints;
    if (hints != nullptr && hints->min_width == hints->max_width &&
        hints->min_height == hints->max_height && usable({hints->min_width, hints->min_height})) {
        return LayoutSize{hints->min_width, hints->min_height};
    }
    return std::nullopt;
}

void X11Window::host_configures(const LayoutRect &box) {
    host_position_ = box.origin();
    update_negotiation();
    Configure configure = client_state().configure;
    configure.size = box.size();
    negotiation().host_configured(configure);
    if (!negotiation().may_be_scaled()) {
        tell_client(configure);
        return;
    }
    // A host may send the size before the state that goes with it, so a window that might keep its
    // own size waits for the rest. A scaled one must not move before the host has its answer.
    xsurface_->x = static_cast<int16_t>(box.x);
    xsurface_->y = static_cast<int16_t>(box.y);
    negotiate_.schedule();
}

void X11Window::decided() {
    if (negotiation().due() != SizeNegotiation::Actions{} && !xsurface_->override_redirect) {
        negotiate_.schedule();
    }
}

void X11Window::tell_client(const Configure &configure) {
    negotiation().client_told(configure);
    send_configure(*xsurface_, LayoutRect::at(host_position_.value_or(box_in(*xsurface_).origin()),
                                              configure.size));
}

void X11Window::negotiate() {
    update();
    negotiate_.cancel();
    if (xsurface_->override_redirect) {
        return;
    }
    const SizeNegotiation::Actions due = negotiation().due();
    if (due.tell_client) {
        tell_client(*due.tell_client);
    }
    if (due.answer_host) {
        negotiation().host_answered();
        emit_commit();
    }
}

} // namespace wlfit
