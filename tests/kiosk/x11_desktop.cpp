// The kiosk on an X11 desktop, which is Xvfb with no window manager.
#include "kiosk/desktop.hpp"
#include "support/pointer.hpp"

#include "pointer-constraints-unstable-v1-client-protocol.h"
#include "relative-pointer-unstable-v1-client-protocol.h"

#include <xcb/xcb.h>

#include <span>

namespace wlfit::test {
namespace {

// As much of a window manager as a title and a close button take.
class Manager {
public:
    explicit Manager(const std::string &display)
        : connection_(xcb_connect(display.c_str(), nullptr)), name_(atom("_NET_WM_NAME")),
          protocols_(atom("WM_PROTOCOLS")), close_(atom("WM_DELETE_WINDOW")) {
        atom("UTF8_STRING"); // wlroots makes no atoms
    }
    ~Manager() { xcb_disconnect(connection_); }
    Manager(const Manager &) = delete;
    Manager &operator=(const Manager &) = delete;

    // 0 if there is none.
    xcb_window_t find(const std::string &title) {
        const xcb_window_t root = xcb_setup_roots_iterator(xcb_get_setup(connection_)).data->root;
        auto *tree = xcb_query_tree_reply(connection_, xcb_query_tree(connection_, root), nullptr);
        for (const xcb_window_t window :
             std::span(xcb_query_tree_children(tree), tree->children_len)) {
            const auto asked = xcb_get_property(connection_, 0, window, name_, XCB_ATOM_ANY, 0, 99);
            auto *name = xcb_get_property_reply(connection_, asked, nullptr);
            if (name && std::string(static_cast<char *>(xcb_get_property_value(name)),
                                    name->value_len) == title) {
                return window;
            }
        }
        return 0;
    }

    void close(xcb_window_t window) {
        const xcb_client_message_event_t message{XCB_CLIENT_MESSAGE,  32, 0, window, protocols_,
                                                 {.data32 = {close_}}};
        xcb_send_event(connection_, 0, window, 0, reinterpret_cast<const char *>(&message));
        xcb_flush(connection_);
    }

private:
    xcb_atom_t atom(const std::string &name) {
        const auto asked =
            xcb_intern_atom(connection_, 0, static_cast<uint16_t>(name.size()), name.data());
        return xcb_intern_atom_reply(connection_, asked, nullptr)->atom;
    }

    xcb_connection_t *connection_;
    xcb_atom_t name_;
    xcb_atom_t protocols_;
    xcb_atom_t close_;
};

void check_an_x11_desktop() {
    const Scratch scratch("/tmp");
    Session desktop{scratch.folder(),
                    {{"XDG_RUNTIME_DIR", scratch.folder()},
                     {"XDG_CONFIG_HOME", scratch.folder()},
                     {"WAYLAND_DISPLAY", ""},
                     {"WLR_BACKENDS", ""},
                     {"WLR_RENDERER", "pixman"}}};
    const std::string number = scratch.write("number", "");
    const auto server = desktop.start(
        {"sh", "-c", "exec Xvfb -noreset -displayfd 3 -screen 0 1280x720x24 3>$0", number});
    expect(eventually([&] { return contents_of(number).ends_with('\n'); }), "Xvfb to start");
    const std::string display = desktop.variables["DISPLAY"] =
        text(':', std::stoi(contents_of(number)));

    Manager manager(display);
    Kiosk kiosk(desktop, {"--output-size", "640x480"});
    expect_contains(kiosk.log(), "on an X11 desktop, mouse look stops at the window's edge");
    Client &client = kiosk.client();
    Pointer pointer(client);
    Toplevel window(client);
    xdg_toplevel_set_title(window.role, "A game");
    window.map(Picture({640, 480}, red));
    desktop.run({"xdotool", "mousemove", "300", "200"});
    client.wait_for("the pointer", [&] { return pointer.position == SurfacePosition{300, 200}; });

    const Log &motion =
        client.log(client.watch(zwp_relative_pointer_manager_v1_get_relative_pointer(
            client.global<zwp_relative_pointer_manager_v1>(
                zwp_relative_pointer_manager_v1_interface),
            pointer.proxy)));
    zwp_pointer_constraints_v1_lock_pointer(
        client.global<zwp_pointer_constraints_v1>(zwp_pointer_constraints_v1_interface),
        window.proxy, pointer.proxy, nullptr, ZWP_POINTER_CONSTRAINTS_V1_LIFETIME_PERSISTENT);
    window.commit();
    for (size_t count = 1; count <= 5; count++) {
        desktop.run({"xdotool", "mousemove_relative", "--", "-10", "0"});
        client.wait_for("a move", [&] { return motion.size() == count; });
        expect_position(motion.back().position(2), {-10, 0});
    }

    for (const size_t count : {1, 2}) {
        client.wait_for("the title", [&] { return manager.find("A game") != 0; });
        manager.close(manager.find("A game"));
        client.wait_for("a close", [&] { return client.log(window.role).count("close") == count; });
    }
}

const bool added =
    add_test("elsewhere/x11/deltas_are_true_and_a_close_is_a_request", check_an_x11_desktop);

} // namespace
} // namespace wlfit::test
