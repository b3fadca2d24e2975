#include "x11/window.hpp"

#include "quirks/cage_leaves_x11_listeners.hpp"
#include "quirks/labwc_restores_old_box.hpp"
#include "scene/surface_state.hpp"

namespace wlfit {

X11Window::X11Window(const Init &init, wlr_xwayland_surface *xsurface, Xwm &xwm,
                     std::function<void()> on_move)
    : Window(init,
             SizeNegotiation::for_x11(box_in(*xsurface).size(), quirks::host_restores_old_boxes())),
      xsurface_(xsurface), xwm_(xwm), on_move_(std::move(on_move)), host_view_(*xsurface),
      negotiate_(loop(), [this] { negotiate(); }), repeat_missed_commit_(loop(), *xsurface) {
    request_configure_.connect_first(xsurface->events.request_configure, [this](void *data) {
        handle_request_configure(*static_cast<wlr_xwayland_surface_configure_event *>(data));
    });
    request_fullscreen_.connect_first(xsurface->events.request_fullscreen, [this] {
        if (!is_requesting_ && xsurface_->fullscreen) {
            negotiation().client_requested_fullscreen();
        }
        // A host may change the state with no configure.
        negotiate_.schedule();
    });
    decorations_.connect(xsurface->events.set_decorations, [this] { handle_decorations(); });
    title_.connect(xsurface->events.set_title, [this] { update(); });
    class_.connect(xsurface->events.set_class, [this] { update(); });
    parent_.connect_first(xsurface->events.set_parent, [this] { update(); });
    associate_.connect(xsurface->events.associate, [this] {
        xwm_.has_waited();
        was_paired_ = true;
        // wlroots has just read the window's state.
        xsurface_->fullscreen = xsurface_->fullscreen || wine_.is_unlisted();
        if (is_managed()) {
            update();
        }
    });
    dissociate_.connect(xsurface->events.dissociate, [this] {
        wine_.host_sets(false);
        has_opened_ = false;
        placed_in_frame_.reset();
        set_surface(nullptr);
        on_move_();
    });
    destroy_.connect_first(xsurface->events.destroy, [xsurface, destroy = init.destroy] {
        quirks::detach_leftover_listeners(*xsurface);
        destroy();
    });
}

void X11Window::take_surface() {
    if (surface() != xsurface_->surface) {
        was_paired_ = true;
        set_surface(xsurface_->surface);
        read_emulated_modes();
        opened_.schedule();
    }
}

void X11Window::finish_opening() {
    if (negotiate_.is_scheduled()) {
        negotiate();
    }
    has_opened_ = is_mapped();
}

void X11Window::read_emulated_modes() {
    emulated_monitors_ = xwm_.emulated_monitors(xsurface_->window_id);
    update();
}

ClientState X11Window::client_state() const {
    const bool mapped = surface() != nullptr && surface()->mapped;
    if (!is_managed()) {
        const LayoutSize size = mapped ? same_in<LayoutSpace>(size_of(*surface())) : LayoutSize{};
        return {mapped, {}, {.size = size, .fullscreen = mapped}, 0, real_size()};
    }
    return {.mapped = mapped,
            .configure = {.fullscreen = xsurface_->fullscreen || hides_fullscreen_,
                          .maximized = xsurface_->maximized_horz && xsurface_->maximized_vert},
            .fixed_size = fixed_size()};
}

const wlr_surface *X11Window::parent_surface() const {
    return xsurface_->parent != nullptr && is_managed() ? xsurface_->parent->surface : nullptr;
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
    const xcb_size_hints_t *hints = host_view_.real_hints();
    if (hints != nullptr && hints->min_width == hints->max_width &&
        hints->min_height == hints->max_height && usable({hints->min_width, hints->min_height})) {
        return LayoutSize{hints->min_width, hints->min_height};
    }
    return std::nullopt;
}

bool X11Window::has_told_size() const {
    return !is_mapped() || fills_switched_mode(*surface()) ||
           (!negotiate_.is_scheduled() && same_in<LayoutSpace>(size_of(*surface())) == real_size());
}

// cage answers no request. The box has followed it all the same, so wlfit does.
bool X11Window::host_ignored_size() const {
    return awaits_size_ && decision().scaled() && configure_for_client().size != real_size();
}

void X11Window::host_configures(const LayoutRect &box) {
    host_position_ = box.origin();
    update_negotiation();
    Configure configure = client_state().configure;
    configure.size = box.size();
    negotiation().host_configured(configure);
    if (!negotiation().may_be_scaled()) {
        host_view_.show(std::nullopt, {});
        tell_client(configure);
        return;
    }
    // A host may send the size before the state that goes with it, so a window that might keep its
    // own size waits for the rest. A scaled one must not move before the host has its answer.
    host_view_.show(box, decision().sizing);
    negotiate_.schedule();
}

void X11Window::host_sets_fullscreen(bool fullscreen) {
    update_negotiation();
    wine_.host_sets(fullscreen);
    hides_fullscreen_ = fullscreen && negotiation().is_forcing_fullscreen();
    if (hides_fullscreen_) {
        xsurface_->fullscreen = false;
    } else {
        wlr_xwayland_surface_set_fullscreen(xsurface_, fullscreen);
    }
    if (negotiation().may_be_scaled()) {
        negotiate_.schedule();
    }
}

bool X11Window::client_requests_fullscreen(bool leaves) {
    // No host answers a request for the state that it has, and Wine waits for that.
    if (wine_.relist() && !leaves) {
        wlr_xwayland_surface_set_fullscreen(xsurface_, true);
    }
    if (!decision().scaled() || !is_managed()) {
        return true;
    }
    if (leaves && xsurface_->fullscreen && quirks::is_wine(identity().app_id) &&
        emulated_monitors_.empty() && real_size() != decision().box) {
        wine_.unlist();
        xwm_.unlist_fullscreen(xsurface_->window_id);
        return false;
    }
    told_fullscreen_.reset();
    negotiate_.schedule();
    return true;
}

// For Wine, which has no other way left to say that its program leaves.
void X11Window::handle_decorations() {
    if (wine_.sets_title_bar((xsurface_->decorations & WLR_XWAYLAND_SURFACE_DECORATIONS_NO_TITLE) ==
                             0)) {
        negotiation().force_fullscreen(false);
        update();
    }
}

void X11Window::decided() {
    if (!is_managed()) {
        const Configure whole_output = client_state().configure;
        if (whole_output != negotiation().newest() && !whole_output.size.empty()) {
            negotiation().host_configured(whole_output);
        }
        host_view_.show(std::nullopt, {});
        return;
    }
    const LayoutPoint position = host_origin();
    const bool is_due = negotiation().due() != SizeNegotiation::Actions{} || host_ignored_size();
    host_view_.show(decision().scaled() || negotiate_.is_scheduled() || is_due
                        ? std::optional(LayoutRect::at(position, decision().scaled()
                                                                     ? decision().box
                                                                     : negotiation().newest().size))
                        : std::nullopt,
                    decision().sizing);
    const std::optional<Room> room = room_to_keep_in();
    if (is_due || real_box_for(real_size()) != real_box() ||
        (room && room->frame != placed_in_frame_)) {
        negotiate_.schedule();
    }
}

// sway queues a request behind the size that it is waiting for. To a floating window, it then
// takes the answer for a resize, even if it has made the window fullscreen since.
void X11Window::end_hosts_wait_before_requests() {
    const SizeNegotiation::Actions due = negotiation().due();
    if ((due.request_fullscreen || due.request_size) &&
        (!has_opened_ || negotiation().host_waits())) {
        claims_hosts_size_ = true;
        emit_commit();
        claims_hosts_size_ = false;
        // It may have drawn the frame only now.
        update();
    }
}

std::optional<SurfaceSize> X11Window::claimed_size() const {
    const std::optional<SurfaceSize> size = Window::claimed_size();
    return size && claims_hosts_size_ ? same_in<SurfaceSpace>(negotiation().newest().size) : size;
}

void X11Window::negotiate() {
    update();
    if (!is_managed()) {
        negotiate_.cancel();
        return;
    }
    end_hosts_wait_before_requests();
    // First, as the host's answer to these changes the rest.
    if (const std::optional<bool> fullscreen = negotiation().due().request_fullscreen) {
        request_fullscreen(*fullscreen);
        update();
    }
    if (const std::optional<LayoutSize> size = negotiation().due().request_size) {
        request_size(*size);
        update();
    } else {
        keep_in_room();
    }
    negotiate_.cancel();

    const Configure configure = negotiation().configure_for_client();
    const RootRect box = real_box_for(configure.size);
    const bool state_is_news = told_fullscreen_ != xsurface_->fullscreen && decision().scaled();
    if (state_is_news) {
        xwm_.announce_another_size(xsurface_->window_id, box);
    }
    if (state_is_news || negotiation().due().tell_client || host_ignored_size() ||
        box.origin() != real_box().origin()) {
        tell_client(configure);
    }
    // The state of a window that is not yet scaled is still news once it is.
    if (decision().scaled() || is_mapped()) {
        told_fullscreen_ = xsurface_->fullscreen;
    }
    const bool answers = negotiation().due().answer_host;
    negotiation().host_answered();
    update();
    if (answers) {
        emit_commit();
    }
    on_move_();
}

void X11Window::tell_client(const Configure &configure) {
    awaits_size_ = false;
    negotiation().client_told(configure);
    host_view_.configure(real_box_for(configure.size));
}

void X11Window::request_fullscreen(bool fullscreen) {
    negotiation().fullscreen_requested();
    xsurface_->fullscreen = fullscreen;
    is_requesting_ = true;
    wl_signal_emit_mutable(&xsurface_->events.request_fullscreen, nullptr);
    is_requesting_ = false;
}

} // namespace wlfit
