#include "x11/xwayland.hpp"

#include "scene/limits.hpp"
#include "x11/menu.hpp"

namespace wlfit {
namespace {

// One X server and its windows, which go before it.
class Server {
public:
    Server(wl_event_loop *loop, Windows &windows, wlr_xwayland *xwayland,
           std::function<void()> destroy)
        : windows_(windows), xwm_(loop, xwayland, [this](xcb_window_t id) {
              for_each_window([id](X11Window &window) {
                  if (window.xsurface().window_id == id) {
                      window.read_emulated_modes();
                  }
              });
          }) {
        new_surface_.connect_first(xwayland->events.new_surface, [this](void *data) {
            windows_.add<X11Window>(static_cast<wlr_xwayland_surface *>(data), xwm_);
        });
        destroy_.connect_first(destroy_signal(*xwayland), std::move(destroy));
    }
    ~Server() {
        for_each_window([this](X11Window &window) { windows_.remove(&window.xsurface()); });
    }
    Server(const Server &) = delete;
    Server &operator=(const Server &) = delete;

private:
    void for_each_window(const std::function<void(X11Window &)> &visit) {
        windows_.for_each([&](Window &window) {
            auto *x11 = dynamic_cast<X11Window *>(&window);
            if (x11 != nullptr && &x11->xwm() == &xwm_) {
                visit(*x11);
            }
        });
    }

    Windows &windows_;
    Xwm xwm_;
    Listener new_surface_;
    Listener destroy_;
};

} // namespace

struct Xwayland::State {
    wl_event_loop *loop;
    Roles &roles;
    Windows &windows;
    Registry<wlr_xwayland, Server> servers;
    Registry<wlr_xwayland_surface, X11Menu> menus;
    // A menu must search for its window, so they all do that once, however many have changed.
    Idle update_menus{loop, [this] { menus.for_each([](Role &menu) { menu.update(); }); }};
    Listener rescale;
};

Xwayland::Xwayland(wl_event_loop *loop, Roles &roles, Windows &windows)
    : state_(new State{loop, roles, windows}) {
    roles.on_rescale().connect(state_->rescale, [this](const Role &role) {
        if (!state_->menus.empty() &&
            wlr_xwayland_surface_try_from_wlr_surface(role.surface()) != nullptr) {
            state_->update_menus.schedule();
        }
    });
}

Xwayland::~Xwayland() = default;

void Xwayland::attach(wlr_xwayland *xwayland) {
    state_->servers.add(xwayland, state_->loop, state_->windows, xwayland,
                        [this, xwayland] { state_->servers.erase(xwayland); });
}

void Xwayland::configure(wlr_xwayland_surface *xsurface, const LayoutRect &box) {
    auto *window = state_->windows.find<X11Window>(xsurface);
    if (window != nullptr && !xsurface->override_redirect) {
        window->host_configures(box);
    } else {
        send_configure(*xsurface, box);
    }
}

Role *Xwayland::role_for(wlr_surface *surface) {
    if (Role *role = override_redirect_role_for(surface)) {
        return role;
    }
    wlr_xwayland_surface *xsurface = wlr_xwayland_surface_try_from_wlr_surface(surface);
    auto *window = state_->windows.find<X11Window>(xsurface);
    if (window != nullptr) {
        state_->menus.erase(xsurface);
        window->take_surface();
    }
    return window;
}

Role *Xwayland::override_redirect_role_for(wlr_surface *surface) {
    wlr_xwayland_surface *xsurface = wlr_xwayland_surface_try_from_wlr_surface(surface);
    if (xsurface == nullptr || !xsurface->override_redirect ||
        state_->menus.size() >= max_x11_menus) {
        return nullptr;
    }
    return &state_->menus.add(xsurface, state_->roles, state_->windows, xsurface,
                              [this, xsurface] { state_->menus.erase(xsurface); });
}

} // namespace wlfit
