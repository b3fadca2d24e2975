// The monitors that clients are told of: the real ones, or the one that --screen makes up.
#include "kiosk/kiosk.hpp"
#include "kiosk/parts.hpp"

#include "xdg-output-unstable-v1-protocol.h"

extern "C" {
#include <wlr/backend/headless.h>
#include <wlr/types/wlr_xdg_output_v1.h>
}

namespace wlfit::kiosk {
namespace {

constexpr const char *name = "WLFIT-1";

void destroy_resource(wl_client *, wl_resource *resource) {
    wl_resource_destroy(resource);
}

// It is an output that is never drawn on, and serves only for its wl_output. What a client asks of
// that, such as a screenshot, goes to the real screen.
class MadeUpScreen : public Part {
public:
    MadeUpScreen(Kiosk &kiosk, Size size)
        : server_(kiosk.server), outputs_(kiosk.outputs), size_(size),
          backend_(checked(wlr_headless_backend_create(server_.loop))),
          output_(checked(wlr_headless_add_output(backend_.get(), static_cast<unsigned>(size.width),
                                                  static_cast<unsigned>(size.height)))),
          xdg_outputs_(checked(wl_global_create(server_.display, &zxdg_output_manager_v1_interface,
                                                3, this, bind_manager))) {
        server_.hides = [this](const wl_global *global) {
            return wl_global_get_interface(global)->name == std::string_view("wl_output") &&
                   wl_global_get_user_data(global) != output_;
        };
        wlr_output_set_name(output_, name);
        wlr_output_set_description(output_, "The screen of wlfit-kiosk");
        wlr_output_create_global(output_, server_.display);
        follow_real_screen();
        hooks_.on(output_->events.bind, [this] { follow_real_screen(); });
        hooks_.on(outputs_.change, [this] { follow_real_screen(); });
        hooks_.on(kiosk.windows.on_map,
                  [this](const Window *window) { tell(*window, wl_surface_send_enter); });
        hooks_.on(kiosk.windows.on_unmap,
                  [this](const Window *window) { tell(*window, wl_surface_send_leave); });
    }
    ~MadeUpScreen() override { server_.hides = nullptr; }

private:
    void follow_real_screen() {
        wlr_output *real = outputs_.screen();
        output_->refresh = real != nullptr && real->refresh > 0 ? real->refresh : 60000;
        wl_resource *resource = nullptr;
        wl_resource_for_each(resource, &output_->resources) {
            wl_resource_set_user_data(resource, real);
        }
    }

    // Not through wlroots, whose scene would then wait for this output's frames.
    void tell(const Window &window, void (*send)(wl_resource *, wl_resource *)) {
        wl_resource *surface = window.surface->resource;
        wl_resource *resource = nullptr;
        wl_resource_for_each(resource, &output_->resources) {
            if (wl_resource_get_client(resource) == wl_resource_get_client(surface)) {
                send(surface, resource);
            }
        }
    }

    // wlroots' own manager would describe the real screen. This one's resources have no data, by
    // which libwlfit knows that they are not wlroots', and that the X screen keeps its size.
    static void bind_manager(wl_client *client, void *self, uint32_t version, uint32_t id) {
        wl_resource *resource = wl_resource_create(client, &zxdg_output_manager_v1_interface,
                                                   static_cast<int>(version), id);
        if (resource == nullptr) {
            wl_client_post_no_memory(client);
            return;
        }
        const auto dispatch = [](const void *screen, void *target, uint32_t, const wl_message *call,
                                 wl_argument *arguments) {
            auto *manager = static_cast<wl_resource *>(target);
            if (call->name == std::string_view("destroy")) {
                wl_resource_destroy(manager);
            } else {
                static_cast<const MadeUpScreen *>(screen)->describe(
                    manager, arguments[0].n, reinterpret_cast<wl_resource *>(arguments[1].o));
            }
            return 0;
        };
        wl_resource_set_dispatcher(resource, dispatch, self, nullptr, nullptr);
    }

    void describe(wl_resource *manager, uint32_t id, wl_resource *wl_output) const {
        static constexpr struct zxdg_output_v1_interface requests{destroy_resource};
        const int version = wl_resource_get_version(manager);
        wl_resource *resource = wl_resource_create(wl_resource_get_client(manager),
                                                   &zxdg_output_v1_interface, version, id);
        if (resource == nullptr) {
            wl_resource_post_no_memory(manager);
            return;
        }
        wl_resource_set_implementation(resource, &requests, nullptr, nullptr);
        zxdg_output_v1_send_logical_position(resource, 0, 0);
        zxdg_output_v1_send_logical_size(resource, size_.width, size_.height);
        if (version >= ZXDG_OUTPUT_V1_NAME_SINCE_VERSION) {
            zxdg_output_v1_send_name(resource, name);
        }
        if (version < 3) {
            zxdg_output_v1_send_done(resource);
        } else if (wl_resource_get_version(wl_output) >= WL_OUTPUT_DONE_SINCE_VERSION) {
            wl_output_send_done(wl_output);
        }
    }

    Server &server_;
    Outputs &outputs_;
    Size size_;
    Owned<wlr_backend, wlr_backend_destroy> backend_;
    wlr_output *output_;
    Owned<wl_global, wl_global_destroy> xdg_outputs_;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<Part> make_screen(Kiosk &kiosk) {
    if (const std::optional<Size> size = kiosk.server.flags.screen) {
        return std::make_unique<MadeUpScreen>(kiosk, *size);
    }
    checked(wlr_xdg_output_manager_v1_create(kiosk.server.display, kiosk.server.layout));
    return nullptr;
}

} // namespace wlfit::kiosk
