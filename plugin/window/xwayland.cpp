#include "window/xwayland.hpp"

#include "window/desktop.hpp"
#include "window/emulated_modes.hpp"
#include "window/x11_menu.hpp"
#include "window/x11_window.hpp"

namespace wlfit {
namespace {

X11Window *window_of(const Desktop &desktop, const wlr_xwayland_surface *xsurface) {
    return static_cast<X11Window *>(desktop.windows.find(xsurface));
}

// Lives until its server or the desktop goes.
class Xwayland : public Attachment {
public:
    Xwayland(Desktop &desktop, wlr_xwayland *xwayland)
        : alarm_(std::make_shared<XwmAlarm>(desktop.loop, xwayland)),
          modes_(
              std::make_shared<EmulatedModes>(xwayland, *alarm_, [&desktop](xcb_window_t changed) {
                  desktop.windows.for_each([&](Window &window) {
                      auto *x11 = dynamic_cast<X11Window *>(&window);
                      if (x11 != nullptr && x11->xsurface().window_id == changed) {
                          x11->read_emulated_modes();
                      }
                  });
              })) {
        new_surface_.connect_first(xwayland->events.new_surface, [this, &desktop](void *data) {
            auto *xsurface = static_cast<wlr_xwayland_surface *>(data);
            desktop.windows.add<X11Window>(xsurface, desktop, xsurface, modes_, alarm_);
        });
        destroy_.connect_first(destroy_signal(*xwayland),
                               [&desktop, xwayland] { desktop.attachments.erase(xwayland); });
    }

private:
    std::shared_ptr<XwmAlarm> alarm_;
    std::shared_ptr<EmulatedModes> modes_;
    Listener new_surface_;
    Listener destroy_;
};

} // namespace

void attach_xwayland(Desktop &desktop, wlr_xwayland *xwayland) {
    desktop.attachments.add<Xwayland>(xwayland, desktop, xwayland);
}

void configure_x11_window(Desktop &desktop, wlr_xwayland_surface *xsurface, const LayoutRect &box) {
    X11Window *window = window_of(desktop, xsurface);
    if (window != nullptr && !xsurface->override_redirect) {
        window->configure(box);
    } else {
        send_configure(*xsurface, box);
    }
}

Role *x11_role_for(Desktop &desktop, wlr_surface *surface) {
    if (Role *menu = x11_menu_for(desktop, surface)) {
        return menu;
    }
    wlr_xwayland_surface *xsurface = wlr_xwayland_surface_try_from_wlr_surface(surface);
    X11Window *window = window_of(desktop, xsurface);
    if (window != nullptr) {
        desktop.menus.erase(xsurface);
        window->take_surface();
    }
    return window;
}

Role *x11_menu_for(Desktop &desktop, wlr_surface *surface) {
    wlr_xwayland_surface *xsurface = wlr_xwayland_surface_try_from_wlr_surface(surface);
    if (xsurface == nullptr || !xsurface->override_redirect) {
        return nullptr;
    }
    if (desktop.menus.size() >= max_x11_menus) {
        return nullptr;
    }
    return &desktop.menus.add<X11Menu>(xsurface, desktop, xsurface);
}

} // namespace wlfit
