// wlroots' connection to Xwayland as its window manager: the one place where wlfit uses that.
#pragma once

#include "geometry/root_space.hpp"
#include "quirks/xwm_unread_events.hpp"
#include "wlr/internals.hpp"
#include "wlr/listener.hpp"

#include <array>
#include <span>
#include <vector>

namespace wlfit {

class Xwm {
public:
    struct Callbacks {
        std::function<void(xcb_window_t)> emulated_modes_changed;
        // Of _NET_WM_STATE. Returns false to keep it from wlroots.
        std::function<bool(xcb_window_t)> state_changed;
        // For every request, even one that changes nothing. Returns false to keep it from wlroots.
        std::function<bool(xcb_window_t, bool leaves)> fullscreen_requested;
        // It has been mapped, moved, resized or restacked.
        std::function<void(xcb_window_t)> rearranged;
        std::function<void()> drag_began;
    };

    Xwm(wl_event_loop *loop, wlr_xwayland *xwayland, Callbacks callbacks);
    ~Xwm();
    Xwm(const Xwm &) = delete;
    Xwm &operator=(const Xwm &) = delete;

    // Xwayland fakes RandR and VidMode switches for each client. It lists the faked monitors in a
    // property of the client's windows, and leaves it to the window manager to size a fullscreen
    // window to match, which wlroots does not do. This waits for the X server.
    std::vector<LayoutRect> emulated_monitors(xcb_window_t window);
    // Takes fullscreen out of the window's state. Also waits.
    void unlist_fullscreen(xcb_window_t window);
    // Makes the next configure count even for a program that ignores an unchanged size.
    void announce_another_size(xcb_window_t window, const RootRect &box);
    // Whether it is a tooltip or a notification, by its type. Those take no grab.
    bool is_notice(const wlr_xwayland_surface &xsurface) const;
    // Above all others, menus too. This shows nowhere: the host has an order of its own.
    void raise(wlr_xwayland_surface &xsurface);
    // Xwayland reads input ahead of requests. This lets it catch up, for a bounded time.
    void wait_briefly();

    // As it is when not extended. Empty with no output.
    RootRect screen(const wlr_scene &scene) const;

    // wlroots has waited for a reply.
    void has_waited() { wake_up_.schedule(); }

private:
    static X11EventHandled handle_event(X11EventOwner *owner, xcb_generic_event_t *event);
    void start();
    bool passes(const xcb_generic_event_t &event) const;
    xcb_connection_t *connection() const { return wlr_xwayland_get_xwm_connection(xwayland_); }
    xcb_atom_t atom(std::string_view name);
    std::vector<uint32_t> property(xcb_window_t window, xcb_atom_t name, xcb_atom_t type);

    wlr_xwayland *xwayland_;
    quirks::XwmWakeUp wake_up_;
    Callbacks callbacks_;
    std::optional<RootRect> fixed_screen_;
    xcb_atom_t emulated_monitors_ = XCB_ATOM_NONE;
    xcb_atom_t state_ = XCB_ATOM_NONE;
    xcb_atom_t fullscreen_ = XCB_ATOM_NONE;
    std::array<xcb_atom_t, 2> notice_types_{};
    xcb_atom_t drag_selection_ = XCB_ATOM_NONE;
    std::optional<uint8_t> selection_notify_; // the number of XFixes' event
    decltype(wlr_xwayland::user_event_handler) host_handler_ = nullptr;
    Listener ready_;
};

} // namespace wlfit
