#include "x11/xwayland.hpp"

#include "scene/limits.hpp"
#include "x11/menu.hpp"
#include "x11/root_pointer.hpp"
#include "x11/screen.hpp"

namespace wlfit {
namespace {

// One X server and its windows, which go before it.
class Server {
public:
    Server(wl_event_loop *loop, Windows &windows, RootPointer &pointer, wlr_xwayland *xwayland,
           std::function<void()> destroy)
        : windows_(windows), pointer_(pointer), xwm_(loop, xwayland, callbacks()),
          screen_(loop, xwayland), moved_(loop, [this] { take_in_moves(); }) {
        new_surface_.connect_first(xwayland->events.new_surface, [this](void *data) {
            windows_.add<X11Window>(static_cast<wlr_xwayland_surface *>(data), xwm_,
                                    [this] { moved_.schedule(); });
        });
        destroy_.connect_first(destroy_signal(*xwayland), std::move(destroy));
    }
    ~Server() {
        for_each_window([this](X11Window &window) { windows_.remove(&window.xsurface()); });
    }
    Server(const Server &) = delete;
    Server &operator=(const Server &) = delete;

    bool has_scaled_window() const { return has_scaled_window_; }

private:
    Xwm::Callbacks callbacks() {
        return {.emulated_modes_changed =
                    [this](xcb_window_t id) {
                        if (X11Window *window = find(id)) {
                            window->read_emulated_modes();
                        }
                    },
                .state_changed =
                    [this](xcb_window_t id) {
                        const X11Window *window = find(id);
                        return window == nullptr || !window->unlists_fullscreen();
                    },
                .fullscreen_requested =
                    [this](xcb_window_t id, bool leaves) {
                        X11Window *window = find(id);
                        return window == nullptr || window->client_requests_fullscreen(leaves);
                    },
                .rearranged = [this](xcb_window_t id) { pointer_.rearranged(id); },
                .drag_began = [this] { pointer_.drag_began(); }};
    }

    void for_each_window(const std::function<void(X11Window &)> &visit) {
        windows_.for_each([&](Window &window) {
            auto *x11 = dynamic_cast<X11Window *>(&window);
            if (x11 != nullptr && &x11->xwm() == &xwm_) {
                visit(*x11);
            }
        });
    }

    X11Window *find(xcb_window_t id) {
        X11Window *found = nullptr;
        for_each_window([&](X11Window &window) {
            found = window.xsurface().window_id == id ? &window : found;
        });
        return found;
    }

    void take_in_moves() {
        RootRect needed;
        has_scaled_window_ = false;
        for_each_window([&](const X11Window &window) {
            if (window.is_displaced()) {
                needed = needed.joined(window.real_box());
            }
            has_scaled_window_ |= window.is_mapped() && window.decision().scaled();
        });
        screen_.extend_to({needed.right(), needed.bottom()});
    }

    Windows &windows_;
    RootPointer &pointer_;
    Xwm xwm_;
    X11Screen screen_;
    bool has_scaled_window_ = false;
    Idle moved_;
    Listener new_surface_;
    Listener destroy_;
};

} // namespace

struct Xwayland::State {
    void update_menu(X11Menu &menu);

    wl_event_loop *loop;
    Roles &roles;
    Windows &windows;
    const ScaledSurfaces &scaled;
    RootPointer pointer{loop, scaled, windows, menus};
    Registry<wlr_xwayland, Server> servers;
    X11Menus menus;
    // A menu must search for its window, so they all do that once, however many have changed.
    Idle update_menus{loop,
                      [this] { menus.for_each([this](X11Menu &menu) { update_menu(menu); }); }};
    Listener rescale;
};

// Old games go fullscreen with an override-redirect window, before or after they switch the mode.
void Xwayland::State::update_menu(X11Menu &menu) {
    const wlr_xwayland_surface *xsurface = &menu.xsurface();
    auto *window = windows.find<X11Window>(xsurface);
    if (window == nullptr || menu.tree() == nullptr || !fills_switched_mode(*menu.surface())) {
        menu.update();
        return;
    }
    const HostNodes nodes = menu.tree()->nodes();
    menu.tree()->refresh(std::nullopt);
    menus.erase(xsurface);
    window->take_surface();
    window->create_tree(nodes);
}

Xwayland::Xwayland(wl_event_loop *loop, const ScaledSurfaces &scaled, Roles &roles,
                   Windows &windows)
    : state_(new State{loop, roles, windows, scaled}) {
    roles.on_rescale().connect(state_->rescale, [this](const Role &role) {
        if (!state_->menus.empty() &&
            wlr_xwayland_surface_try_from_wlr_surface(role.surface()) != nullptr) {
            state_->update_menus.schedule();
        }
    });
}

Xwayland::~Xwayland() = default;

void Xwayland::attach(wlr_xwayland *xwayland) {
    state_->servers.add(xwayland, state_->loop, state_->windows, state_->pointer, xwayland,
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

void Xwayland::set_fullscreen(wlr_xwayland_surface *xsurface, bool fullscreen) {
    if (auto *window = state_->windows.find<X11Window>(xsurface)) {
        window->host_sets_fullscreen(fullscreen);
    } else {
        wlr_xwayland_surface_set_fullscreen(xsurface, fullscreen);
    }
}

SurfacePosition Xwayland::aim(wlr_surface *receiver, SurfacePosition position, bool is_held) {
    const auto has_scaled_window = [](const Server &server) { return server.has_scaled_window(); };
    if (state_->servers.find_if(has_scaled_window) == nullptr) {
        state_->pointer.forget();
        return position;
    }
    return state_->pointer.aim(receiver, position, is_held);
}

Signal<wlr_surface> &Xwayland::on_stale_pointer() {
    return state_->pointer.on_stale();
}

Role *Xwayland::role_for(wlr_surface *surface) {
    wlr_xwayland_surface *xsurface = wlr_xwayland_surface_try_from_wlr_surface(surface);
    if (xsurface != nullptr && xsurface->override_redirect && !fills_switched_mode(*surface)) {
        if (state_->menus.size() >= max_x11_menus) {
            return nullptr;
        }
        return &state_->menus.add(
            xsurface, state_->roles,
            X11Menu::Others{state_->windows, state_->menus, state_->pointer.drag(),
                            state_->pointer.position()},
            xsurface,
            X11Menu::Callbacks{.destroy = [this, xsurface] { state_->menus.erase(xsurface); },
                               .fills_switched_mode = [this] { state_->update_menus.schedule(); }});
    }
    auto *window = state_->windows.find<X11Window>(xsurface);
    if (window != nullptr) {
        state_->menus.erase(xsurface);
        window->take_surface();
    }
    return window;
}

Role *Xwayland::override_redirect_role_for(wlr_surface *surface) {
    const wlr_xwayland_surface *xsurface = wlr_xwayland_surface_try_from_wlr_surface(surface);
    return xsurface != nullptr && xsurface->override_redirect ? role_for(surface) : nullptr;
}

} // namespace wlfit
