// A bare xdg-shell window. It acknowledges each size that it is given, and takes no notice of it.
#pragma once

#include "xdg-shell-client-protocol.h"

#include <cstring>
#include <memory>
#include <stdexcept>

class Window {
public:
    explicit Window(bool fullscreen) {
        if (!display_) {
            throw std::runtime_error("no Wayland compositor answers; check WAYLAND_DISPLAY");
        }
        bind_globals();
        surface_.reset(wl_compositor_create_surface(compositor_.get()));
        base_.reset(xdg_wm_base_get_xdg_surface(shell_.get(), surface()));
        toplevel_.reset(xdg_surface_get_toplevel(base_.get()));
        listen();
        xdg_toplevel_set_app_id(toplevel_.get(), "wlfit-vulkan-demo");
        xdg_toplevel_set_title(toplevel_.get(), "wlfit Vulkan demo");
        if (fullscreen) {
            xdg_toplevel_set_fullscreen(toplevel_.get(), nullptr);
        }
        wl_surface_commit(surface());
        while (!configured_) {
            check(wl_display_dispatch(display()));
        }
    }
    Window(const Window &) = delete;
    Window &operator=(const Window &) = delete;

    wl_display *display() const { return display_.get(); }
    wl_surface *surface() const { return surface_.get(); }

    // The driver reads the connection while it presents, so the events are here already.
    bool stays_open() {
        check(wl_display_dispatch_pending(display()));
        return !closed_;
    }

private:
    template <class T> using Owned = std::unique_ptr<T, void (*)(T *)>;

    static void check(int status) {
        if (status < 0) {
            throw std::runtime_error("the connection to the compositor broke");
        }
    }

    void bind_globals() {
        static constexpr wl_registry_listener listener{
            .global =
                [](void *data, wl_registry *registry, uint32_t name, const char *kind, uint32_t) {
                    auto &self = *static_cast<Window *>(data);
                    if (strcmp(kind, wl_compositor_interface.name) == 0) {
                        self.compositor_.reset(static_cast<wl_compositor *>(
                            wl_registry_bind(registry, name, &wl_compositor_interface, 4)));
                    } else if (strcmp(kind, xdg_wm_base_interface.name) == 0) {
                        self.shell_.reset(static_cast<xdg_wm_base *>(
                            wl_registry_bind(registry, name, &xdg_wm_base_interface, 1)));
                    }
                },
            .global_remove = [](void *, wl_registry *, uint32_t) {},
        };
        const Owned<wl_registry> registry(wl_display_get_registry(display()), wl_registry_destroy);
        wl_registry_add_listener(registry.get(), &listener, this);
        check(wl_display_roundtrip(display()));
        if (!compositor_ || !shell_) {
            throw std::runtime_error("the compositor has no xdg-shell");
        }
    }

    void listen() {
        static constexpr xdg_wm_base_listener shell{
            .ping = [](void *, xdg_wm_base *base,
                       uint32_t serial) { xdg_wm_base_pong(base, serial); },
        };
        static constexpr xdg_surface_listener base{
            .configure =
                [](void *self, xdg_surface *surface, uint32_t serial) {
                    xdg_surface_ack_configure(surface, serial);
                    static_cast<Window *>(self)->configured_ = true;
                },
        };
        static constexpr xdg_toplevel_listener toplevel{
            .configure = [](void *, xdg_toplevel *, int32_t, int32_t, wl_array *) {},
            .close = [](void *self,
                        xdg_toplevel *) { static_cast<Window *>(self)->closed_ = true; },
        };
        xdg_wm_base_add_listener(shell_.get(), &shell, this);
        xdg_surface_add_listener(base_.get(), &base, this);
        xdg_toplevel_add_listener(toplevel_.get(), &toplevel, this);
    }

    Owned<wl_display> display_{wl_display_connect(nullptr), wl_display_disconnect};
    Owned<wl_compositor> compositor_{nullptr, wl_compositor_destroy};
    Owned<xdg_wm_base> shell_{nullptr, xdg_wm_base_destroy};
    Owned<wl_surface> surface_{nullptr, wl_surface_destroy};
    Owned<xdg_surface> base_{nullptr, xdg_surface_destroy};
    Owned<xdg_toplevel> toplevel_{nullptr, xdg_toplevel_destroy};
    bool configured_ = false;
    bool closed_ = false;
};
