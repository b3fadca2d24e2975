#include "x11/xwm.hpp"

#include "quirks/sdl_assumes_desktop_size.hpp"
#include "x11/screen.hpp"

#include <chrono>
#include <memory>

#include <poll.h>
#include <xcb/xcbext.h>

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

Xwm::Xwm(wl_event_loop *loop, wlr_xwayland *xwayland, Callbacks callbacks)
    : xwayland_(xwayland), wake_up_(loop, xwayland), callbacks_(std::move(callbacks)) {
    ready_.connect(xwayland->events.ready, [this] { start(); });
    instances().push_back(this);
}

Xwm::~Xwm() {
    std::erase(instances(), this);
    if (xwayland_->user_event_handler == handle_event) {
        xwayland_->user_event_handler = host_handler_;
    }
}

RootRect Xwm::screen(const wlr_scene &scene) const {
    return fixed_screen_ ? *fixed_screen_ : x11_screen_of(scene);
}

void Xwm::start() {
    fixed_screen_ = fixed_x11_screen(*xwayland_);
    emulated_monitors_ = atom("_XWAYLAND_RANDR_EMU_MONITOR_RECTS");
    state_ = atom("_NET_WM_STATE");
    fullscreen_ = atom("_NET_WM_STATE_FULLSCREEN");
    notice_types_ = {atom("_NET_WM_WINDOW_TYPE_TOOLTIP"), atom("_NET_WM_WINDOW_TYPE_NOTIFICATION")};
    drag_selection_ = atom("XdndSelection");
    constexpr std::string_view name = "XFIXES";
    const auto xfixes = owned(xcb_query_extension_reply(
        connection(), xcb_query_extension(connection(), name.size(), name.data()), nullptr));
    selection_notify_ =
        xfixes && xfixes->present != 0 ? std::optional(xfixes->first_event) : std::nullopt;
    if (xwayland_->user_event_handler != handle_event) {
        host_handler_ = std::exchange(xwayland_->user_event_handler, handle_event);
    }
}

xcb_atom_t Xwm::atom(std::string_view name) {
    const auto reply = owned(xcb_intern_atom_reply(
        connection(),
        xcb_intern_atom(connection(), 0, static_cast<uint16_t>(name.size()), name.data()),
        nullptr));
    has_waited();
    return reply ? reply->atom : xcb_atom_t{XCB_ATOM_NONE};
}

X11EventHandled Xwm::handle_event(X11EventOwner *owner, xcb_generic_event_t *event) {
    for (Xwm *xwm : instances()) {
        if (event_owner(*xwm->xwayland_) != owner) {
            continue;
        }
        // wlroots flushes after it has handled events.
        xwm->wake_up_.schedule();
        if (guarded([&] { return !xwm->passes(*event); })) {
            return X11EventHandled{true};
        }
        return xwm->host_handler_ != nullptr ? xwm->host_handler_(owner, event) : X11EventHandled{};
    }
    return {};
}

bool Xwm::passes(const xcb_generic_event_t &event) const {
    constexpr uint8_t sent_by_a_client = 0x80;
    if (event.response_type == XCB_PROPERTY_NOTIFY) {
        const auto &notify = reinterpret_cast<const xcb_property_notify_event_t &>(event);
        if (notify.atom == emulated_monitors_) {
            callbacks_.emulated_modes_changed(notify.window);
        } else if (notify.atom == state_) {
            return callbacks_.state_changed(notify.window);
        }
    } else if (event.response_type == XCB_CONFIGURE_NOTIFY) {
        callbacks_.rearranged(reinterpret_cast<const xcb_configure_notify_event_t &>(event).window);
    } else if (event.response_type == XCB_MAP_NOTIFY) {
        callbacks_.rearranged(reinterpret_cast<const xcb_map_notify_event_t &>(event).window);
    } else if (event.response_type == selection_notify_) {
        // After its header come a window, the new owner and the selection.
        if (event.pad[1] != XCB_WINDOW_NONE && event.pad[2] == drag_selection_) {
            callbacks_.drag_began();
        }
    } else if ((event.response_type & ~sent_by_a_client) == XCB_CLIENT_MESSAGE) {
        const auto &message = reinterpret_cast<const xcb_client_message_event_t &>(event);
        const uint32_t *values = message.data.data32;
        if (message.type == state_ && (values[1] == fullscreen_ || values[2] == fullscreen_)) {
            return callbacks_.fullscreen_requested(message.window,
                                                   values[0] == XCB_EWMH_WM_STATE_REMOVE);
        }
    }
    return true;
}

std::vector<uint32_t> Xwm::property(xcb_window_t window, xcb_atom_t name, xcb_atom_t type) {
    constexpr uint32_t most_values = 4 * 64;
    if (connection() == nullptr || name == XCB_ATOM_NONE) {
        return {};
    }
    // Asking for the error keeps it out of wlroots' log when the window is already gone.
    xcb_generic_error_t *error = nullptr;
    const auto reply = owned(xcb_get_property_reply(
        connection(), xcb_get_property(connection(), 0, window, name, type, 0, most_values),
        &error));
    free(error);
    has_waited();
    if (!reply || reply->format != 32) {
        return {};
    }
    const auto *values = static_cast<const uint32_t *>(xcb_get_property_value(reply.get()));
    return {values, values + reply->value_len};
}

std::vector<LayoutRect> Xwm::emulated_monitors(xcb_window_t window) {
    const std::vector<uint32_t> values = property(window, emulated_monitors_, XCB_ATOM_CARDINAL);
    const auto at = [&](size_t index) { return static_cast<int32_t>(values[index]); };
    std::vector<LayoutRect> monitors;
    for (size_t i = 0; i + 4 <= values.size(); i += 4) {
        monitors.push_back({at(i), at(i + 1), at(i + 2), at(i + 3)});
    }
    return monitors;
}

void Xwm::unlist_fullscreen(xcb_window_t window) {
    std::vector<uint32_t> states = property(window, state_, XCB_ATOM_ATOM);
    std::erase(states, fullscreen_);
    xcb_change_property(connection(), XCB_PROP_MODE_REPLACE, window, state_, XCB_ATOM_ATOM, 32,
                        static_cast<uint32_t>(states.size()), states.data());
    xcb_flush(connection());
}

bool Xwm::is_notice(const wlr_xwayland_surface &xsurface) const {
    const std::span types(xsurface.window_type, xsurface.window_type_len);
    return std::ranges::find_first_of(types, notice_types_) != types.end();
}

void Xwm::raise(wlr_xwayland_surface &xsurface) {
    if (connection() == nullptr) {
        return;
    }
    // This keeps the list that some programs find a drop's target in.
    if (!xsurface.override_redirect) {
        wlr_xwayland_surface_restack(&xsurface, nullptr, XCB_STACK_MODE_ABOVE);
    }
    const uint32_t above = XCB_STACK_MODE_ABOVE;
    const xcb_void_cookie_t request = xcb_configure_window_checked(
        connection(), xsurface.window_id, XCB_CONFIG_WINDOW_STACK_MODE, &above);
    xcb_discard_reply(connection(), request.sequence);
    xcb_flush(connection());
    has_waited();
}

void Xwm::wait_briefly() {
    // A program that has grabbed the server may itself be waiting for input.
    constexpr std::chrono::milliseconds patience{50};
    if (connection() == nullptr) {
        return;
    }
    const auto deadline = std::chrono::steady_clock::now() + patience;
    const unsigned request = xcb_get_input_focus(connection()).sequence;
    xcb_flush(connection());
    has_waited();
    void *reply = nullptr;
    while (xcb_poll_for_reply(connection(), request, &reply, nullptr) == 0) {
        const auto left = std::chrono::ceil<std::chrono::milliseconds>(
            deadline - std::chrono::steady_clock::now());
        pollfd readable{xcb_get_file_descriptor(connection()), POLLIN};
        if (left.count() <= 0 || poll(&readable, 1, static_cast<int>(left.count())) == 0) {
            xcb_discard_reply(connection(), request);
            return;
        }
    }
    free(reply);
}

void Xwm::announce_another_size(xcb_window_t window, const RootRect &box) {
    if (connection() != nullptr) {
        quirks::announce_another_size(connection(), window, box);
    }
}

} // namespace wlfit
