// The server side claims every window's frame and draws none, so the screen has no title bar.
#include "kiosk/kiosk.hpp"
#include "kiosk/parts.hpp"

extern "C" {
#include <wlr/types/wlr_server_decoration.h>
#include <wlr/types/wlr_xdg_decoration_v1.h>
#include <wlr/types/wlr_xdg_shell.h>
}

namespace wlfit::kiosk {
namespace {

void claim(wlr_xdg_toplevel_decoration_v1 *xdg) {
    if (xdg->toplevel->base->initialized) {
        wlr_xdg_toplevel_decoration_v1_set_mode(xdg,
                                                WLR_XDG_TOPLEVEL_DECORATION_V1_MODE_SERVER_SIDE);
    }
}

class Decorations : public Part {
public:
    explicit Decorations(wl_display *display) {
#if WLR_VERSION_MINOR >= 21
        auto *manager = checked(wlr_xdg_decoration_manager_v1_create(display, 1));
#else
        auto *manager = checked(wlr_xdg_decoration_manager_v1_create(display));
#endif
        hooks_.on(manager->events.new_toplevel_decoration,
                  [this](wlr_xdg_toplevel_decoration_v1 *xdg) { add(xdg); });
        // GTK knows only KDE's older protocol.
        wlr_server_decoration_manager_set_default_mode(
            checked(wlr_server_decoration_manager_create(display)),
            WLR_SERVER_DECORATION_MANAGER_MODE_SERVER);
    }

private:
    void add(wlr_xdg_toplevel_decoration_v1 *xdg) {
        Hooks &hooks = all_.add();
        hooks.on(xdg->toplevel->base->surface->events.commit, [xdg] {
            if (xdg->toplevel->base->initial_commit) {
                claim(xdg);
            }
        });
        hooks.on(xdg->events.request_mode, [xdg] { claim(xdg); });
        hooks.on(xdg->events.destroy, [&] { all_.remove(hooks); });
        claim(xdg);
    }

    Collection<Hooks> all_;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<Part> make_decorations(Kiosk &kiosk) {
    return std::make_unique<Decorations>(kiosk.server.display);
}

} // namespace wlfit::kiosk
