#include "ctl/compositor.hpp"

#include "ctl/answer.hpp"
#include "geometry/space.hpp"
#include "text/escape.hpp"
#include "text/words.hpp"

#include "wlfit-control-v1-client-protocol.h"
#include "wlfit-inert-v1-client-protocol.h"

#include <chrono>
#include <cstring>
#include <memory>

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

namespace wlfit::ctl {
namespace {

using Action = Command::Action;

using Clock = std::chrono::steady_clock;

template <class T> using Owned = std::unique_ptr<T, void (*)(T *)>;

struct Offered {
    // The globals' names.
    uint32_t control = 0;
    uint32_t inert = 0;
    uint32_t control_version = 0;
    bool scaling = false;
};

constexpr wl_registry_listener registry_listener{
    .global =
        [](void *data, wl_registry *, uint32_t name, const char *interface, uint32_t version) {
            auto &offered = *static_cast<Offered *>(data);
            if (strcmp(interface, wlfit_control_v1_interface.name) == 0) {
                offered.control = name;
                offered.control_version = version;
            } else if (strcmp(interface, wlfit_inert_v1_interface.name) == 0) {
                offered.inert = name;
            }
            offered.scaling |= strcmp(interface, "wlfit_manager_v1") == 0;
        },
    .global_remove = [](void *, wl_registry *, uint32_t) {},
};

constexpr wlfit_control_v1_listener control_listener{
    .finished = [](void *file, wlfit_control_v1 *, int fd) { *static_cast<int *>(file) = fd; },
};

Owned<wl_display> connect() {
    // Our one line says it all.
    wl_log_set_handler_client([](const char *, va_list) {});
    Owned<wl_display> display(wl_display_connect(nullptr), wl_display_disconnect);
    if (!display) {
        const std::string cause = strerror(errno);
        const char *name = getenv("WAYLAND_DISPLAY");
        throw std::runtime_error("no compositor answers at " +
                                 in_quotes(name ? name : "wayland-0") + " (" + cause +
                                 "); check WAYLAND_DISPLAY and XDG_RUNTIME_DIR");
    }
    return display;
}

void check_connection(int result, wl_display *display) {
    if (result >= 0) {
        return;
    }
    const int error = wl_display_get_error(display);
    throw std::runtime_error(
        error == EPROTO ? "the compositor refused; a sandboxed program may not use wlfitctl"
                        : "lost the compositor: " + std::string(strerror(error)));
}

// Returns whether that came before the deadline.
template <class Condition>
bool dispatch_until(wl_display *display, Clock::time_point deadline, Condition holds) {
    check_connection(wl_display_dispatch_pending(display), display);
    while (!holds()) {
        const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
        if (left.count() <= 0) {
            return false;
        }
        wl_display_flush(display);
        pollfd readable{wl_display_get_fd(display), POLLIN};
        if (poll(&readable, 1, clamp_to_int32(left.count())) > 0) {
            check_connection(wl_display_dispatch(display), display);
        }
    }
    return true;
}

void round_trip(wl_display *display, Clock::time_point deadline) {
    static constexpr wl_callback_listener listener{
        .done = [](void *done, wl_callback *, uint32_t) { *static_cast<bool *>(done) = true; },
    };
    const Owned<wl_callback> callback(wl_display_sync(display), wl_callback_destroy);
    bool done = false;
    wl_callback_add_listener(callback.get(), &listener, &done);
    if (!dispatch_until(display, deadline, [&] { return done; })) {
        throw std::runtime_error("the compositor does not answer");
    }
}

uint32_t version_for(Action action) {
    if (action == Action::run) {
        return WLFIT_CONTROL_V1_LAUNCH_SINCE_VERSION;
    }
    return action == Action::wait || action == Action::save || action == Action::info
               ? WLFIT_CONTROL_V1_WAIT_SINCE_VERSION
               : 1;
}

std::string why_inert(wl_display *display, wl_registry *registry, uint32_t name) {
    static constexpr wlfit_inert_v1_listener listener{
        .reason = [](void *reason, wlfit_inert_v1 *,
                     const char *text) { *static_cast<std::string *>(reason) = text; },
    };
    const Owned<wlfit_inert_v1> inert(static_cast<wlfit_inert_v1 *>(wl_registry_bind(
                                          registry, name, &wlfit_inert_v1_interface, 1)),
                                      wlfit_inert_v1_destroy);
    std::string reason;
    wlfit_inert_v1_add_listener(inert.get(), &listener, &reason);
    check_connection(wl_display_roundtrip(display), display);
    return reason;
}

void send(wlfit_control_v1 *control, const Command &command) {
    const char *app_id = command.app_id ? command.app_id->c_str() : nullptr;
    if (command.action == Action::list) {
        wlfit_control_v1_list(control);
    } else if (command.action == Action::reload) {
        wlfit_control_v1_reload(control);
    } else if (command.action == Action::info) {
        wlfit_control_v1_info(control);
    } else if (command.action == Action::wait) {
        wlfit_control_v1_wait(control, app_id);
    } else if (command.action == Action::save) {
        wlfit_control_v1_list_changes(control, command.id, app_id);
    } else if (command.action == Action::run) {
        wlfit_control_v1_launch(control, command.settings.c_str());
    } else {
        const uint32_t action = command.action == Action::set     ? WLFIT_CONTROL_V1_ACTION_SET
                                : command.action == Action::cycle ? WLFIT_CONTROL_V1_ACTION_CYCLE
                                                                  : WLFIT_CONTROL_V1_ACTION_RESET;
        wlfit_control_v1_change(control, action, command.id, app_id, command.settings.c_str());
    }
}

std::string read_and_close(int file) {
    std::string text;
    char block[4096];
    for (ssize_t count = 0; (count = pread(file, block, sizeof block, std::ssize(text))) > 0;) {
        text.append(block, static_cast<size_t>(count));
    }
    close(file);
    return text;
}

// The compositor's object for a launch is left alive.
std::string ask(const Owned<wl_display> &display, const Command &command) {
    // Even with no time to wait, a busy compositor must get to say what it has already shown.
    constexpr std::chrono::seconds grace{5};
    const std::chrono::duration<double> timeout(command.timeout.value_or(default_timeout));
    const bool waits = command.action == Action::wait;
    const Clock::time_point deadline =
        waits ? Clock::now() + std::chrono::ceil<Clock::duration>(timeout)
              : Clock::time_point::max() - grace;

    const Owned<wl_registry> registry(wl_display_get_registry(display.get()), wl_registry_destroy);
    Offered offered;
    wl_registry_add_listener(registry.get(), &registry_listener, &offered);
    round_trip(display.get(), deadline + grace);
    if (offered.inert != 0) {
        throw std::runtime_error(
            "the compositor runs without scaling: " +
            printable(why_inert(display.get(), registry.get(), offered.inert)));
    }
    if (offered.control == 0) {
        throw std::runtime_error(
            offered.scaling
                ? "the compositor hides wlfit's controls; run wlfitctl outside the sandbox"
                : "the compositor runs without wlfit; start it as in: wlfit -- sway");
    }

    if (offered.control_version < version_for(command.action)) {
        throw std::runtime_error("the compositor has an older wlfit; start it again");
    }

    const Owned<wlfit_control_v1> control(
        static_cast<wlfit_control_v1 *>(wl_registry_bind(registry.get(), offered.control,
                                                         &wlfit_control_v1_interface,
                                                         version_for(command.action))),
        [](wlfit_control_v1 *proxy) { wl_proxy_destroy(reinterpret_cast<wl_proxy *>(proxy)); });
    int answer = -1;
    wlfit_control_v1_add_listener(control.get(), &control_listener, &answer);
    send(control.get(), command);
    if (waits) {
        round_trip(display.get(), deadline + grace);
    }
    if (!dispatch_until(display.get(), deadline, [&] { return answer >= 0; })) {
        throw std::runtime_error(
            "no window" +
            (command.app_id ? " whose app id matches " + in_quotes(*command.app_id) : "") +
            " was shown within " + decimal(timeout.count()) + " s");
    }
    return read_and_close(answer);
}

} // namespace

std::string ask_compositor(const Command &command) {
    return ask(connect(), command);
}

int register_launch(const Command &command) {
    // That connection is meant for the command.
    if (getenv("WAYLAND_SOCKET") != nullptr) {
        throw std::runtime_error("WAYLAND_SOCKET is set, and only one program can use it");
    }
    const Owned<wl_display> display = connect();
    const std::vector<std::string> errors = Answer::parse(ask(display, command)).errors();
    if (!errors.empty()) {
        throw std::runtime_error(errors.front());
    }
    return fcntl(wl_display_get_fd(display.get()), F_DUPFD_CLOEXEC, 0);
}

} // namespace wlfit::ctl
