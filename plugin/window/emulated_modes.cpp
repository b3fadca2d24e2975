#include "window/emulated_modes.hpp"

#include <memory>
#include <string_view>

namespace wlfit {
namespace {

template <class Reply> auto owned(Reply *reply) {
    return std::unique_ptr<Reply, decltype(&free)>(reply, free);
}

// wlroots' event handler has no user data.
std::vector<EmulatedModes *> &instances() {
    static std::vector<EmulatedModes *> all;
    return all;
}

} // namespace

EmulatedModes::EmulatedModes(wlr_xwayland *xwayland, XwmAlarm &alarm,
                             std::function<void(xcb_window_t)> on_change)
    : xwayland_(xwayland), alarm_(alarm), on_change_(std::move(on_change)) {
    ready_.connect(xwayland->events.ready, [this] { start(); });
    instances().push_back(this);
}

EmulatedModes::~EmulatedModes() {
    std::erase(instances(), this);
    if (xwayland_->user_event_handler == handle_event) {
        xwayland_->user_event_handler = host_handler_;
    }
}

void EmulatedModes::start() {
    constexpr std::string_view name = "_XWAYLAND_RANDR_EMU_MONITOR_RECTS";
    xcb_connection_t *connection = wlr_xwayland_get_xwm_connection(xwayland_);
    const auto reply = owned(xcb_intern_atom_reply(
        connection, xcb_intern_atom(connection, 0, name.size(), name.data()), nullptr));
    alarm_.set();
    property_ = reply ? reply->atom : xcb_atom_t{XCB_ATOM_NONE};
    if (xwayland_->user_event_handler != handle_event) {
        host_handler_ = std::exchange(xwayland_->user_event_handler, handle_event);
    }
}

X11EventHandled EmulatedModes::handle_event(X11EventOwner *owner, xcb_generic_event_t *event) {
    for (EmulatedModes *modes : instances()) {
        if (event_owner(*modes->xwayland_) != owner) {
            continue;
        }
        // wlroots flushes after it has handled events.
        modes->alarm_.set();
        const auto *notify = reinterpret_cast<xcb_property_notify_event_t *>(event);
        if (event->response_type == XCB_PROPERTY_NOTIFY && notify->atom == modes->property_) {
            guarded([&] { modes->on_change_(notify->window); });
        }
        return modes->host_handler_ != nullptr ? modes->host_handler_(owner, event)
                                               : X11EventHandled{};
    }
    return {};
}

std::vector<LayoutRect> EmulatedModes::read(xcb_window_t window) {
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
    alarm_.set();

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
