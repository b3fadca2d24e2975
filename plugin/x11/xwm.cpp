#include "x11/xwm.hpp"

#include <memory>
#include <string_view>

namespace wlfit {
namespace {

template <class Reply> auto owned(Reply *reply) {
    return std::unique_ptr<Reply, decltype(&free)>(reply, free);
}

// wlroots' event handler has no user data.
std::vector<Xwm *> &instances() {
    static std::vector<Xwm *> all;
    return all;
}

} // namespace

Xwm::Xwm(wl_event_loop *loop, wlr_xwayland *xwayland,
         std::function<void(xcb_window_t)> on_emulated_modes)
    : xwayland_(xwayland), wake_up_(loop, xwayland),
      on_emulated_modes_(std::move(on_emulated_modes)) {
    ready_.connect(xwayland->events.ready, [this] { start(); });
    instances().push_back(this);
}

Xwm::~Xwm() {
    std::erase(instances(), this);
    if (xwayland_->user_event_handler == handle_event) {
        xwayland_->user_event_handler = host_handler_;
    }
}

void Xwm::start() {
    constexpr std::string_view name = "_XWAYLAND_RANDR_EMU_MONITOR_RECTS";
    xcb_connection_t *connection = wlr_xwayland_get_xwm_connection(xwayland_);
    const auto reply = owned(xcb_intern_atom_reply(
        connection, xcb_intern_atom(connection, 0, name.size(), name.data()), nullptr));
    wake_up_.schedule();
    property_ = reply ? reply->atom : xcb_atom_t{XCB_ATOM_NONE};
    if (xwayland_->user_event_handler != handle_event) {
        host_handler_ = std::exchange(xwayland_->user_event_handler, handle_event);
    }
}

X11EventHandled Xwm::handle_event(X11EventOwner *owner, xcb_generic_event_t *event) {
    for (Xwm *xwm : instances()) {
        if (event_owner(*xwm->xwayland_) != owner) {
            continue;
        }
        // wlroots flushes after it has handled events.
        xwm->wake_up_.schedule();
        const auto *notify = reinterpret_cast<xcb_property_notify_event_t *>(event);
        if (event->response_type == XCB_PROPERTY_NOTIFY && notify->atom == xwm->property_) {
            guarded([&] { xwm->on_emulated_modes_(notify->window); });
        }
        return xwm->host_handler_ != nullptr ? xwm->host_handler_(owner, event) : X11EventHandled{};
    }
    return {};
}

std::vector<LayoutRect> Xwm::emulated_monitors(xcb_window_t window) {
    constexpr uint32_t most_values = 4 * 64;
    xcb_connection_t *connection = wlr_xwayland_get_xwm_connection(xwayland_);
    if (connection == nullptr || property_ == XCB_ATOM_NONE) {
        return {};
    }
    // Asking for the error keeps it out of wlroots' log when the window is already gone.
    xcb_generic_error_t *error = nullptr;
    const auto reply = owned(xcb_get_property_reply(
        connection,
        xcb_get_property(connection, 0, window, property_, XCB_ATOM_CARDINAL, 0, most_values),
        &error));
    free(error);
    wake_up_.schedule();

    std::vector<LayoutRect> monitors;
    if (reply && reply->format == 32) {
        const auto *values = static_cast<const int32_t *>(xcb_get_property_value(reply.get()));
        for (uint32_t i = 0; i + 4 <= reply->value_len; i += 4) {
            monitors.push_back({values[i], values[i + 1], values[i + 2], values[i + 3]});
        }
    }
    return monitors;
}

} // namespace wlfit
