#include "kiosk/parent/connection.hpp"

#include "kiosk/failure.hpp"

#include <cstring>

extern "C" {
#include <wlr/backend/multi.h>
#include <wlr/backend/wayland.h>
}

namespace wlfit::kiosk {
namespace {

// As wlroots would decide. It is left to open more windows than one by itself.
bool is_one_wayland_window() {
    const char *backends = getenv("WLR_BACKENDS");
    const char *count = getenv("WLR_WL_OUTPUTS");
    const bool has_parent = getenv("WAYLAND_DISPLAY") || getenv("WAYLAND_SOCKET");
    return (backends != nullptr ? strcmp(backends, "wayland") == 0 : has_parent) &&
           (count == nullptr || strcmp(count, "1") == 0);
}

// The backend's own drop the keymap and the point of entry, so the kiosk reads the seat itself.
bool is_wanted(wlr_input_device *device) {
    return device->type == WLR_INPUT_DEVICE_TABLET || !wlr_input_device_is_wl(device);
}

} // namespace

std::unique_ptr<Connection> Connection::open() {
    if (!is_one_wayland_window()) {
        return nullptr;
    }
    wl_display *display = wl_display_connect(nullptr);
    if (display == nullptr) {
        throw Failure(std::string("no compositor answers (") + strerror(errno) +
                      "); check WAYLAND_DISPLAY and XDG_RUNTIME_DIR");
    }
    return std::make_unique<Connection>(display);
}

Connection::Connection(wl_display *connected)
    : display_(connected),
      registry_(checked(wl_display_get_registry(connected)), wl_registry_destroy) {
    static constexpr wl_registry_listener listener{call<&Connection::add>,
                                                   call<&Connection::remove>};
    wl_registry_add_listener(registry_.get(), &listener, this);
    if (wl_display_roundtrip(connected) < 0) {
        throw Failure("the desktop closed the connection");
    }
}

Backend Connection::open_backend(wl_event_loop *loop) {
    // The backend takes it out of the environment, and uses it only for windows of its own.
    if (const char *token = getenv("XDG_ACTIVATION_TOKEN")) {
        activation_token = token;
    }
    backend_ = wlr_wl_backend_create(loop, display());
    if (backend_ == nullptr) {
        throw Failure("cannot open a window on this desktop");
    }
    // As with wlr_backend_autocreate(), the whole ends with its part.
    wlr_backend *whole = checked(wlr_multi_backend_create(loop));
    wlr_multi_backend_add(whole, backend_);
    hooks_.on(whole->events.destroy, [this] {
        backend_ = nullptr;
        hooks_.clear();
    });
    hooks_.on(backend_->events.destroy, [whole] { wlr_backend_destroy(whole); });
    return {.wlr = whole, .is_wanted = is_wanted};
}

void Connection::add(uint32_t name, const char *interface, uint32_t version) {
    globals_.push_back({name, interface, version});
    on_global.emit();
}

void Connection::remove(uint32_t name) {
    std::erase_if(globals_, [name](const Global &global) { return global.name == name; });
}

const Connection::Global *Connection::find(const wl_interface &interface) const {
    for (const Global &global : globals_) {
        if (global.interface == interface.name) {
            return &global;
        }
    }
    return nullptr;
}

bool Connection::has(const wl_interface &interface) const {
    return find(interface) != nullptr;
}

void *Connection::bind_proxy(const wl_interface &interface, uint32_t version, const char *loss) {
    if (const Global *global = find(interface)) {
        return wl_registry_bind(registry_.get(), global->name, &interface,
                                std::min(version, global->version));
    }
    if (loss != nullptr) {
        say(std::string("the desktop has no ") + interface.name + ", so " + loss);
    }
    return nullptr;
}

} // namespace wlfit::kiosk
