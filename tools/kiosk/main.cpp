// wlfit-kiosk: a compositor that gives a screen, or a window, to one program.
#include "kiosk/backend.hpp"
#include "kiosk/command_line.hpp"
#include "kiosk/failure.hpp"
#include "kiosk/headless.hpp"
#include "kiosk/kiosk.hpp"
#include "kiosk/parent/parent.hpp"
#include "kiosk/parts.hpp"
#include "kiosk/program.hpp"

#include <vector>

namespace wlfit::kiosk {
namespace {

// Clients and the backend go first, so that the parts see their objects go as at any other time.
class Parts {
public:
    Parts(Kiosk &kiosk, bool has_parent) : server_(kiosk.server) {
        if (!has_parent) {
            parts_.push_back(make_backend_windows(kiosk));
            parts_.push_back(make_displays(kiosk));
        }
        for (const auto make : {
                 make_output_management,
                 make_screen,
                 make_touch,
                 make_devices,
                 make_transfer,
                 make_xdg_shell,
                 make_decorations,
                 make_foreign_toplevel,
                 make_constraints,
                 make_tablets,
             }) {
            parts_.push_back(make(kiosk));
        }
#if WLR_HAS_XWAYLAND
        xwayland_ = make_xwayland(kiosk);
#endif
    }
    Parts(const Parts &) = delete;
    Parts &operator=(const Parts &) = delete;

    void add(std::unique_ptr<Part> part) { parts_.push_back(std::move(part)); }

    ~Parts() {
        xwayland_.reset(); // or it would start again
        wl_display_destroy_clients(server_.display);
        server_.close_backend();
        while (!parts_.empty()) {
            parts_.pop_back();
        }
    }

private:
    Server &server_;
    std::vector<std::unique_ptr<Part>> parts_;
    std::unique_ptr<Part> xwayland_;
};

void export_displays(const char *socket, const char *x11_display) {
    setenv("WAYLAND_DISPLAY", socket, 1);
    if (x11_display != nullptr) {
        setenv("DISPLAY", x11_display, 1);
    } else {
        unsetenv("DISPLAY");
    }
}

int run(const Flags &flags, const wlfit_options *options) {
    HeadlessEnvironment environment(flags.is_headless);
    wlr_log_init(WLR_ERROR, nullptr);
    const std::unique_ptr<Connection> parent = Connection::open();
    const Owned<wl_display, wl_display_destroy> display(checked(wl_display_create()));
    Program program(display.get());
    wl_event_loop *loop = wl_display_get_event_loop(display.get());
    Server server(display.get(), flags, options,
                  parent ? parent->open_backend(loop) : open_backend(loop, options));
    Kiosk kiosk(server);
    Parts parts(kiosk, parent != nullptr);
    Hooks hooks;
    hooks.on(server.quit, [&] { program.stop(); });

    const char *socket = wl_display_add_socket_auto(display.get());
    if (socket == nullptr) {
        throw Failure("cannot make a socket; set XDG_RUNTIME_DIR to a writable folder");
    }
    if (!wlr_backend_start(server.backend.wlr)) {
        throw Failure("cannot start the backend");
    }
    environment.restore_variables();
    if (parent) {
        parts.add(open_window(kiosk, *parent));
    }
    export_displays(socket, server.x11_display);
    if (flags.program[0] != nullptr) {
        program.start(flags.program, flags.lingers);
    } else {
        puts(environment.locate(socket).c_str());
        fflush(stdout);
    }
    wl_display_run(display.get());
    return program.status();
}

} // namespace
} // namespace wlfit::kiosk

int main(int argc, char **argv) {
    using namespace wlfit::kiosk;
    try {
        const Owned<wlfit_options, wlfit_options_destroy> options(checked(wlfit_options_create()));
        const std::optional<Flags> flags =
            parse_command_line(argc > 0 ? argv + 1 : argv, options.get());
        return flags ? run(*flags, options.get()) : 0;
    } catch (const std::exception &error) {
        say(error.what());
        const auto *failure = dynamic_cast<const Failure *>(&error);
        return failure != nullptr ? failure->status : Failure::failed;
    }
}
