#include "kiosk/desktop.hpp"

#include "virtual-keyboard-unstable-v1-client-protocol.h"

#include <linux/input-event-codes.h>

#include <csignal>
#include <cstring>
#include <utility>

#include <sys/mman.h>
#include <unistd.h>

namespace wlfit::test {
namespace {

bool exists(const std::string &path) {
    return access(path.c_str(), F_OK) == 0;
}

// A socket exists before anyone listens to it.
bool answers(const std::string &socket) {
    wl_display *display = wl_display_connect(socket.c_str());
    if (display != nullptr) {
        wl_display_disconnect(display);
    }
    return display != nullptr;
}

std::string new_name(const char *kind) {
    static int count = 0;
    return text(kind, '-', ++count);
}

// The requests of KWin's org_kde_kwin_fake_input, of which few are used.
enum FakeInput : uint32_t { authenticate = 0, pointer_motion = 1, keyboard_key = 10 };
const wl_interface *no_objects[2];
const wl_message fake_requests[] = {
    {"authenticate", "ss", no_objects},
    {"pointer_motion", "ff", no_objects},
    {},
    {},
    {},
    {},
    {},
    {},
    {},
    {},
    {"keyboard_key", "uu", no_objects},
};
const wl_interface fake_input{"org_kde_kwin_fake_input", 4, std::size(fake_requests),
                              fake_requests};

Setup bare(Parent parent, Setup setup) {
    setup.bare = true;
    setup.all_fullscreen = parent != Parent::sway;
    setup.sway_config += "\ninput * repeat_rate 33\ninput * repeat_delay 444\n";
    return setup;
}

} // namespace

bool add_nested(const std::string &name, std::initializer_list<Parent> parents,
                void (*body)(Parent)) {
    constexpr const char *names[] = {"in-sway/", "elsewhere/kwin/", "elsewhere/mutter/",
                                     "elsewhere/kwin/", "elsewhere/mutter/"};
    for (const Parent parent : parents) {
        add_test(names[static_cast<size_t>(parent)] + name, [parent, body] { body(parent); });
    }
    return true;
}

std::unique_ptr<Process> Session::start(const Command &command, Environment environment) {
    environment.insert(variables.begin(), variables.end());
    return std::make_unique<Process>(command, environment, path(new_name("output")));
}

std::string Session::run(const Command &command, int status, Where where) {
    const std::unique_ptr<Process> process = start(command);
    const int actual = process->wait();
    expect_eq(actual, status, text("the status of ", command[0], " (", process->output(), ')'),
              where);
    return process->output();
}

void Session::expect_output(const Command &command, const std::string &part, Where where) {
    std::string output;
    eventually([&] {
        const std::unique_ptr<Process> process = start(command);
        process->wait();
        return (output = process->output()).find(part) != std::string::npos;
    });
    expect_contains(output, part, where);
}

Desktop::Desktop(Parent which, Setup setup)
    : parent(which), sway(Kind::sway, bare(which, std::move(setup))) {
    folder = sway.path("");
    variables = {{"XDG_RUNTIME_DIR", folder},
                 {"XDG_CONFIG_HOME", folder},
                 {"HOME", folder},
                 {"WAYLAND_DISPLAY", sway.socket().substr(folder.size())},
                 {"DISPLAY", ""},
                 {"DBUS_SESSION_BUS_ADDRESS", ""},
                 {"WLR_BACKENDS", ""},
                 {"WLR_RENDERER", "pixman"},
                 {"XKB_DEFAULT_LAYOUT", "fr"}, // which the kiosk must not take
                 {"UBSAN_OPTIONS", "halt_on_error=1:abort_on_error=1:print_stacktrace=1"}};
    if (parent == Parent::mutter || parent == Parent::mutter_in_sway) {
        variables["ASAN_OPTIONS"] = "detect_leaks=0"; // libdecor's plugin keeps its fonts
    }
    plug_keyboard();
    const Command mutter{"mutter", "--wayland", "--no-x11", "--wayland-display", "inside"};
    const auto with = [](Command command, const Command &more) {
        command.insert(command.end(), more.begin(), more.end());
        return command;
    };
    const Command kwin{"kwin_wayland", "--socket", "inside",   "--no-lockscreen",
                       "--width",      "1280",     "--height", "720"};
    if (parent == Parent::kwin) {
        start_inside(with(kwin, {"--virtual"}), {{"KWIN_WAYLAND_NO_PERMISSION_CHECKS", "1"}});
        tell_kwin(authenticate, "wlfit", "tests");
    } else if (parent == Parent::kwin_in_sway) {
        // On Wayland it would stall: sway gives no feedback for its frames without damage.
        start_inside(with(kwin, {"--x11-display", sway.x11_display()}), {{"WAYLAND_DISPLAY", ""}});
    } else if (parent == Parent::mutter) {
        expect(mkfifo(path("calls").c_str(), 0600) == 0, "to make a pipe");
        start_inside(with(mutter, {"--headless", "--virtual-monitor", "1280x720", "--",
                                   required_variable("MUTTER_INPUT"), folder}),
                     {{"WAYLAND_DISPLAY", ""}});
        type(KEY_LEFTSHIFT); // each device comes with its first use
        move_pointer({1, 1});
    } else if (parent == Parent::mutter_in_sway) {
        start_inside(with(mutter, {"--nested"}), {{"WAYLAND_DISPLAY", ""},
                                                  {"DISPLAY", sway.x11_display()},
                                                  {"MUTTER_DEBUG_DUMMY_MODE_SPECS", "1280x720"}});
    }
}

Desktop::~Desktop() noexcept(false) {
    if (inside_ && std::uncaught_exceptions() > 0) {
        printf("The desktop printed:\n%s", inside_->output().c_str());
    }
}

void Desktop::start_inside(const Command &command, Environment environment) {
    Command on_own_bus{"dbus-run-session", "--"};
    on_own_bus.insert(on_own_bus.end(), command.begin(), command.end());
    environment.insert({{"GSETTINGS_BACKEND", "memory"},
                        {"KWIN_COMPOSE", "Q"},
                        {"LIBGL_ALWAYS_SOFTWARE", "1"},
                        {"XKB_DEFAULT_LAYOUT", "de"}});
    inside_ = start(on_own_bus, environment);
    eventually([&] { return answers(path("inside")) || inside_->status(); }, 120);
    expect(answers(path("inside")), "the desktop to start: " + inside_->output());
    variables["WAYLAND_DISPLAY"] = "inside";
    client_ = std::make_unique<Client>(socket());
    client_->wait_for("a screen", [&] { return !client_->output_names().empty(); });
}

template <class... Arguments> void Desktop::tell_kwin(uint32_t request, Arguments... arguments) {
    wl_proxy_marshal(client_->global<wl_proxy>(fake_input, 4), request, arguments...);
    client_->sync();
}

void Desktop::plug_keyboard() {
    Client &client = sway.client();
    keyboard_ = zwp_virtual_keyboard_manager_v1_create_virtual_keyboard(
        client.global<zwp_virtual_keyboard_manager_v1>(zwp_virtual_keyboard_manager_v1_interface),
        client.global<wl_seat>(wl_seat_interface, 5));
    const std::string keymap = R"(xkb_keymap {
        xkb_keycodes { include "evdev" }; xkb_types { include "complete" };
        xkb_compat { include "complete" }; xkb_symbols { include "pc+de" };
    };)";
    const int file = memfd_create("keymap", MFD_CLOEXEC);
    expect(write(file, keymap.c_str(), keymap.size() + 1) > 0, "to write a keymap");
    zwp_virtual_keyboard_v1_keymap(keyboard_, WL_KEYBOARD_KEYMAP_FORMAT_XKB_V1, file,
                                   static_cast<uint32_t>(keymap.size() + 1));
    close(file);
    client.sync();
}

void Desktop::tell_mutter(const std::string &call) {
    expect(eventually([&] { return exists(path(text("ready-", calls_))); }, 60), "mutter's input");
    std::ofstream(path("calls")) << call << '\n';
    calls_++;
    expect(eventually([&] { return exists(path(text("ready-", calls_))); }), "mutter to " + call);
}

void Desktop::move_pointer(LayoutPosition to) {
    if (parent == Parent::kwin || parent == Parent::mutter) {
        move_pointer_by({-10000, -10000});
        move_pointer_by(to);
    } else {
        sway.move_pointer(to);
    }
}

void Desktop::move_pointer_by(LayoutPosition delta) {
    if (parent == Parent::mutter) {
        tell_mutter(text("NotifyPointerMotionRelative ", delta.x, ' ', delta.y));
    } else if (parent == Parent::kwin) {
        tell_kwin(pointer_motion, wl_fixed_from_double(delta.x), wl_fixed_from_double(delta.y));
    } else {
        sway.move_pointer(sway.cursor() + delta);
    }
}

void Desktop::press_key(uint32_t key, bool is_down) {
    if (parent == Parent::mutter) {
        tell_mutter(text("NotifyKeyboardKeycode ", key, ' ', is_down));
    } else if (parent == Parent::kwin) {
        tell_kwin(keyboard_key, key, is_down ? 1 : 0);
    } else {
        zwp_virtual_keyboard_v1_key(keyboard_, 0, key, is_down ? 1 : 0);
        sway.client().sync();
    }
}

void Desktop::hold_ctrl_and_alt() {
    constexpr uint32_t control = 1 << 2;
    constexpr uint32_t alt = 1 << 3;
    zwp_virtual_keyboard_v1_modifiers(keyboard_, control | alt, 0, 0, 0);
    sway.client().sync();
}

void Desktop::type(uint32_t key) {
    press_key(key, true);
    press_key(key, false);
}

void Desktop::close_window() {
    if (parent == Parent::sway) {
        sway.run({"swaymsg", "kill"});
        return;
    }
    press_key(KEY_LEFTALT, true);
    type(KEY_F4);
    press_key(KEY_LEFTALT, false);
}

Kiosk::Kiosk(Session &desktop, const Command &flags, const Environment &more) {
    folder = desktop.folder;
    const std::string file = path(new_name("displays"));
    Command command{"wlfit-kiosk"};
    command.insert(command.end(), flags.begin(), flags.end());
    command.insert(
        command.end(),
        {"--", "sh", "-c",
         R"(echo "$WAYLAND_DISPLAY $DISPLAY" >"$0.new"; mv "$0.new" "$0"; exec sleep 999)", file});
    process_ = desktop.start(command, more);
    eventually([&] { return exists(file) || process_->status(); });
    expect(exists(file), "the kiosk to start: " + log());
    variables = desktop.variables;
    std::ifstream(file) >> variables["WAYLAND_DISPLAY"] >> variables["DISPLAY"];
    client_ = std::make_unique<Client>(path(variables["WAYLAND_DISPLAY"]));
}

int Kiosk::wait_for_end() {
    client_.reset();
    return process_->wait();
}

Kiosk::~Kiosk() noexcept(false) {
    if (std::uncaught_exceptions() > 0) {
        printf("The kiosk printed:\n%s", log().c_str());
    } else if (client_) {
        expect(!process_->status(), "the kiosk to be running: " + log());
        kill(pid(), SIGTERM);
        const int status = wait_for_end();
        expect_eq(status, 128 + SIGTERM, "the status after [" + log() + "]");
    }
}

} // namespace wlfit::test
