#include "launcher/desktop.hpp"

#include "wlfit-control-v1-client-protocol.h"

#include <cstdlib>
#include <cstring>
#include <memory>

namespace wlfit::launcher {

Desktop find_desktop() {
    // Only one program can use such a connection.
    if (getenv("WAYLAND_SOCKET") != nullptr) {
        return Desktop::plain;
    }
    // libwayland's guess at a name may belong to another session than the X11 desktop or the
    // console that this is.
    if (getenv("WAYLAND_DISPLAY") == nullptr) {
        return Desktop::none;
    }
    wl_log_set_handler_client([](const char *, va_list) {});
    const std::unique_ptr<wl_display, void (*)(wl_display *)> display(wl_display_connect(nullptr),
                                                                      wl_display_disconnect);
    if (!display) {
        return Desktop::none;
    }
    static constexpr wl_registry_listener listener{
        .global =
            [](void *is_found, wl_registry *, uint32_t, const char *interface, uint32_t version) {
                *static_cast<bool *>(is_found) |= strcmp(interface, "wlfit_control_v1") == 0 &&
                                                  version >= WLFIT_CONTROL_V1_LAUNCH_SINCE_VERSION;
            },
        .global_remove = [](void *, wl_registry *, uint32_t) {},
    };
    bool is_found = false;
    wl_registry *registry = wl_display_get_registry(display.get());
    wl_registry_add_listener(registry, &listener, &is_found);
    wl_display_roundtrip(display.get());
    wl_registry_destroy(registry);
    return is_found ? Desktop::with_wlfit : Desktop::plain;
}

} // namespace wlfit::launcher
