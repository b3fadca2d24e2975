// The integration module that WLCS loads. Its one argument is "--bare" for plain wlroots, "--idle"
// for wlfit with nothing to do, or the path of a configuration.
#include "conformance/desktop.hpp"

#include <wlcs/display_server.h>
#include <wlcs/pointer.h>
#include <wlcs/touch.h>

#include <memory>

namespace wlfit::test {
namespace {

// WLCS skips the tests of any other.
constexpr WlcsExtensionDescriptor extensions[] = {
    {"wl_compositor", 6},
    {"wl_data_device_manager", 3},
    {"wl_output", 4},
    {"wl_seat", 9},
    {"wl_shm", 1},
    {"wl_subcompositor", 1},
    {"xdg_wm_base", 3},
    {"zwlr_layer_shell_v1", 4},
    {"zwp_pointer_constraints_v1", 1},
    {"zwp_primary_selection_device_manager_v1", 1},
    {"zwp_relative_pointer_manager_v1", 1},
    {"zxdg_output_manager_v1", 3},
};
constexpr WlcsIntegrationDescriptor descriptor{1, std::size(extensions), extensions};

// Between start and stop, WLCS makes every call on the compositor's thread.
struct Server : WlcsDisplayServer {
    std::string how;
    std::unique_ptr<Desktop> desktop;
    std::map<int, wl_client *> clients; // by the client's end of the socket
    int32_t fingers = 0;
    bool runs = false;
};

Server &server_of(WlcsDisplayServer *server) {
    return *static_cast<Server *>(server);
}

// WLCS may destroy a device after the server has stopped, so that needs nothing of it.
template <class Hooks> struct Device : Hooks {
    static Device &of(Hooks *hooks) { return *static_cast<Device *>(hooks); }

    Desktop *desktop;
    int32_t id;
};

WlcsPointer *create_pointer(WlcsDisplayServer *server) {
    using Pointer = Device<WlcsPointer>;
    const WlcsPointer hooks{
        .version = 1,
        .move_absolute =
            [](WlcsPointer *it, wl_fixed_t x, wl_fixed_t y) {
                Pointer::of(it).desktop->move_pointer_to(wl_fixed_to_double(x),
                                                         wl_fixed_to_double(y));
            },
        .move_relative =
            [](WlcsPointer *it, wl_fixed_t dx, wl_fixed_t dy) {
                Pointer::of(it).desktop->move_pointer_by(wl_fixed_to_double(dx),
                                                         wl_fixed_to_double(dy));
            },
        .button_up = [](WlcsPointer *it,
                        int button) { Pointer::of(it).desktop->press(button, false); },
        .button_down = [](WlcsPointer *it,
                          int button) { Pointer::of(it).desktop->press(button, true); },
        .destroy = [](WlcsPointer *it) { delete &Pointer::of(it); }};
    return new Pointer{hooks, server_of(server).desktop.get(), 0};
}

WlcsTouch *create_touch(WlcsDisplayServer *server) {
    using Finger = Device<WlcsTouch>;
    // WLCS 1.7 passes whole numbers here, whatever the type says.
    const auto touch = [](WlcsTouch *it, wl_fixed_t x, wl_fixed_t y) {
        Compositor &host = Finger::of(it).desktop->host;
        host.touch(Finger::of(it).id, x, y);
        wlr_seat_touch_notify_frame(host.seat);
    };
    const auto lift = [](WlcsTouch *it) {
        Compositor &host = Finger::of(it).desktop->host;
        host.lift(Finger::of(it).id);
        wlr_seat_touch_notify_frame(host.seat);
    };
    return new Finger{{1, touch, touch, lift, [](WlcsTouch *it) { delete &Finger::of(it); }},
                      server_of(server).desktop.get(),
                      server_of(server).fingers++};
}

int create_client_socket(WlcsDisplayServer *base) {
    Server &server = server_of(base);
    Compositor &host = server.desktop->host;
    const int socket = host.connect();
    server.clients[socket] = wl_client_from_link(wl_display_get_client_list(host.display)->prev);
    return socket;
}

void position_window(WlcsDisplayServer *base, wl_display *client, wl_surface *surface, int x,
                     int y) {
    Server &server = server_of(base);
    wl_resource *resource =
        wl_client_get_object(server.clients.at(wl_display_get_fd(client)),
                             wl_proxy_get_id(reinterpret_cast<wl_proxy *>(surface)));
    if (resource != nullptr) {
        server.desktop->move_window(wlr_surface_from_resource(resource), x, y);
    }
}

void run(WlcsDisplayServer *base, wl_event_loop *calls) {
    Server &server = server_of(base);
    const std::unique_ptr<wlfit_options, decltype(&wlfit_options_destroy)> options{
        wlfit_options_create(), wlfit_options_destroy};
    if (!server.how.starts_with("--")) {
        wlfit_options_set(options.get(), "config", server.how.c_str());
    }
    server.desktop = std::make_unique<Desktop>(options.get(), server.how == "--bare");
    wl_event_source *source = wl_event_loop_add_fd(
        wl_display_get_event_loop(server.desktop->host.display), wl_event_loop_get_fd(calls),
        WL_EVENT_READABLE,
        [](int, uint32_t, void *loop) {
            return wl_event_loop_dispatch(static_cast<wl_event_loop *>(loop), 0);
        },
        calls);
    for (server.runs = true; server.runs;) {
        server.desktop->turn();
    }
    wl_event_source_remove(source);
    server.desktop.reset();
}

WlcsDisplayServer *create_server(int argc, const char **argv) {
    wlr_log_init(WLR_ERROR, nullptr);
    return new Server{{.version = 3,
                       .stop = [](WlcsDisplayServer *it) { server_of(it).runs = false; },
                       .create_client_socket = create_client_socket,
                       .position_window_absolute = position_window,
                       .create_pointer = create_pointer,
                       .create_touch = create_touch,
                       .get_descriptor = [](const WlcsDisplayServer *) { return &descriptor; },
                       .start_on_this_thread = run},
                      argc > 1 ? argv[1] : "--idle"};
}

} // namespace
} // namespace wlfit::test

extern "C" [[gnu::visibility("default")]] const WlcsServerIntegration wlcs_server_integration{
    1, wlfit::test::create_server,
    [](WlcsDisplayServer *server) { delete &wlfit::test::server_of(server); }};
