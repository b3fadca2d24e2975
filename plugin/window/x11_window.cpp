#include "window/x11_window.hpp"

#include "window/desktop.hpp"
#include "window/surface_state.hpp"

namespace wlfit {

void send_configure(wlr_xwayland_surface &xsurface, const LayoutRect &box) {
    wlr_xwayland_surface_configure(&xsurface, static_cast<int16_t>(box.x),
                                   static_cast<int16_t>(box.y), static_cast<uint16_t>(box.width),
                                   static_cast<uint16_t>(box.height));
}

X11Window::X11Window(Desktop &desktop, wlr_xwayland_surface *xsurface,
                     std::weak_ptr<EmulatedModes> modes, std::weak_ptr<XwmAlarm> alarm)
    : Window(desktop), xsurface_(xsurface), modes_(std::move(modes)), alarm_(std::move(alarm)),
      wanted_{xsurface->width, xsurface->height},
      settle_(desktop.loop, [this] { settle_configure(); }),
      map_if_missed_(desktop.loop, [this] { map_if_missed(); }) {
    request_configure_.connect_first(xsurface->events.request_configure, [this](void *data) {
        const auto &event = *static_cast<wlr_xwayland_surface_configure_event *>(data);
        if ((event.mask & (XCB_CONFIG_WINDOW_WIDTH | XCB_CONFIG_WINDOW_HEIGHT)) != 0) {
            wanted_ = {event.width, event.height};
        }
    });
    // cage changes the state with no configure.
    request_fullscreen_.connect(xsurface->events.request_fullscreen,
                                [this] { settle_.schedule(); });
    title_.connect(xsurface->events.set_title, [this] { update(); });
    class_.connect(xsurface->events.set_class, [this] { update(); });
    associate_.connect(xsurface->events.associate, [this] {
        map_if_missed_.schedule();
        // wlroots has just waited for the window's properties.
        if (const auto locked = alarm_.lock()) {
            locked->set();
        }
    });
    dissociate_.connect(xsurface->events.dissociate, [this] { set_surface(nullptr); });
    destroy_.connect_first(xsurface->events.destroy, [this] {
        // cage 0.2.1 never leaves these two, which aborts wlroots 0.19. Neither is emitted again.
        Listener::detach_all(xsurface_->events.associate);
        Listener::detach_all(xsurface_->events.dissociate);
        desktop_.windows.erase(xsurface_);
    });
}

// wlroots maps an X11 window on a commit after it has paired the window with its surface. If the
// first commit wins that race, Xwayland waits for a frame callback and never makes a second.
void X11Window::map_if_missed() {
    wlr_surface *paired = xsurface_->surface;
    if (paired != nullptr && !paired->mapped && wlr_surface_has_buffer(paired)) {
        wl_signal_emit_mutable(&paired->events.commit, paired);
    }
}

void X11Window::take_surface() {
    if (surface() != xsurface_->surface) {
        set_surface(xsurface_->surface);
        read_emulated_modes();
    }
}

void X11Window::read_emulated_modes() {
    if (const auto modes = modes_.lock()) {
        emulated_ = modes->read(xsurface_->window_id);
        update();
    }
}

Configure X11Window::offer() const {
    return {host_box_ ? host_box_->size() : wanted_, xsurface_->fullscreen,
            xsurface_->maximized_horz && xsurface_->maximized_vert};
}

// The size of a program that has switched the video mode, or that says it has only one.
std::optional<LayoutSize> X11Window::insisted_size() const {
    const auto usable = [](LayoutSize size) {
        return !size.empty() && std::max(size.width, size.height) <= max_target_side;
    };
    for (const LayoutRect &monitor : emulated_) {
        if (xsurface_->fullscreen && host_box_ && monitor.origin() == host_box_->origin() &&
            usable(monitor.size())) {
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

// Any other program takes whatever size it is given.
LayoutSize X11Window::own_size() const {
    return insisted_size().value_or(offer().size);
}

LayoutRect X11Window::box_for_client() const {
    const LayoutRect host = host_box_.value_or(
        LayoutRect{xsurface_->x, xsurface_->y, xsurface_->width, xsurface_->height});
    if (!decision().scaled() || xsurface_->override_redirect) {
        return host;
    }
    return LayoutRect::at(host.origin(),
                          decision().pin.value_or(insisted_size().value_or(wanted_)));
}

void X11Window::configure(const LayoutRect &box) {
    host_box_ = box;
    // cage sends the size before the state that goes with it, so a window that might keep its own
    // size waits for the rest. So does a scaled one, which must not move before the host's answer.
    const Decision now = decide_for(offer());
    Configure filling_screen = offer();
    filling_screen.fullscreen = true;
    if (was_scaled_ || now.scaled() || decide_for(filling_screen).scaled()) {
        xsurface_->x = static_cast<int16_t>(box.x);
        xsurface_->y = static_cast<int16_t>(box.y);
        configure_held_ = true;
        settle_.schedule();
        return;
    }
    if (surface() != nullptr && surface()->mapped) {
        wanted_ = box.size();
    }
    sent_ = box.size();
    send_configure(*xsurface_, box);
}

void X11Window::decided(const Decision &previous) {
    const bool scaled = decision().scaled();
    if (scaled != previous.scaled() || (scaled && decision().box != previous.box) ||
        (scaled && sent_ != box_for_client().size())) {
        settle_.schedule();
    }
}

void X11Window::settle_configure() {
    update();
    settle_.cancel();
    const LayoutRect box = box_for_client();
    if (std::exchange(configure_held_, false) || sent_.value_or(wanted_) != box.size()) {
        sent_ = box.size();
        send_configure(*xsurface_, box);
    }
    // Its size does not change, so no commit of its own will end the host's wait.
    if (std::exchange(was_scaled_, decision().scaled()) || decision().scaled()) {
        emit_commit();
    }
}

} // namespace wlfit
