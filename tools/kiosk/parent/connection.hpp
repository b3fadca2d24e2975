// The connection to the parent: the Wayland compositor in which the kiosk is a window.
#pragma once

#include "kiosk/server.hpp"

#include <wayland-client.h>

#include <vector>

namespace wlfit::kiosk {

// For the tables of listeners: an event goes to a member function of the listener's data.
template <class Owner, class... Arguments> Owner *owner_of(void (Owner::*)(Arguments...));
template <auto member>
constexpr auto call = [](void *owner, auto *, auto... arguments) noexcept {
    (static_cast<decltype(owner_of(member))>(owner)->*member)(arguments...);
};
constexpr auto ignore = [](void *, auto *, auto...) noexcept {};

// As Owned, for a member in a header: each file has its own copy of a proxy's destructor.
template <class T> using Proxy = std::unique_ptr<T, void (*)(T *)>;

class Connection {
public:
    // Null if wlroots' variables ask for another backend. Throws Failure if no parent answers.
    static std::unique_ptr<Connection> open();

    explicit Connection(wl_display *connected);

    // It reads this connection's events, and ends when the parent does. Throws Failure.
    Backend open_backend(wl_event_loop *loop);
    wlr_backend *backend() const { return backend_; }

    wl_display *display() const { return display_.get(); }
    void flush() const { wl_display_flush(display_.get()); }
    bool has(const wl_interface &interface) const;

    // At `version` or the parent's, whichever is lower. Null if the parent lacks it; then one line
    // tells the user of the `loss`, if there is any.
    template <class T>
    T *bind(const wl_interface &interface, uint32_t version, const char *loss = nullptr) {
        return static_cast<T *>(bind_proxy(interface, version, loss));
    }

    Signal on_global;
    std::string activation_token; // empty if the kiosk was given none

private:
    struct Global {
        uint32_t name;
        std::string interface;
        uint32_t version;
    };

    const Global *find(const wl_interface &interface) const;
    void *bind_proxy(const wl_interface &interface, uint32_t version, const char *loss);
    void add(uint32_t name, const char *interface, uint32_t version);
    void remove(uint32_t name);

    Owned<wl_display, wl_display_disconnect> display_;
    Proxy<wl_registry> registry_;
    std::vector<Global> globals_;
    wlr_backend *backend_ = nullptr;
    Hooks hooks_;
};

} // namespace wlfit::kiosk
