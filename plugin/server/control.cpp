#include "server/control.hpp"

#include "server/change.hpp"
#include "text/escape.hpp"

#include "wlfit-control-v1-protocol.h"

#include <sys/mman.h>
#include <unistd.h>

namespace wlfit {
namespace {

// In a file, because a long list would overflow the connection.
void send_answer(wl_resource *resource, const std::string &json) {
    const int file = memfd_create("wlfit-answer", MFD_CLOEXEC);
    if (file >= 0 && pwrite(file, json.data(), json.size(), 0) == std::ssize(json)) {
        wlfit_control_v1_send_finished(resource, file);
    } else {
        wl_resource_post_no_memory(resource);
    }
    if (file >= 0) {
        close(file);
    }
}

// How long a window has to take a new size, and its shaders to compile, before wlfitctl hears of
// it as it is.
constexpr int check_milliseconds = 10;
constexpr int most_checks_of_size = 50;
constexpr int most_checks_of_shaders = 3000;

std::string nothing_chosen(uint32_t id, const char *app_id) {
    if (id != 0) {
        return "no window has id " + std::to_string(id);
    }
    return app_id != nullptr ? "no window's app id matches " + in_quotes(app_id)
                             : "no window has the focus; use --id or --app-id";
}

} // namespace

Control::Control(const Windows &windows, Launches &launches, const Presentations &presentations,
                 const WindowShaders &shaders, const Seats &seats, FirstFrames &first_frames,
                 ConfigFile &config, std::function<std::string()> info, wl_display *display)
    : windows_(windows), launches_(launches), presentations_(presentations), shaders_(shaders),
      seats_(seats), first_frames_(first_frames), config_(config), info_(std::move(info)),
      check_held_(wl_display_get_event_loop(display),
                  [this] {
                      held_.for_each([this](HeldAnswer &held) {
                          send_held_answer(held.resource, ++held.checks == most_checks_of_shaders);
                      });
                      check_held_.start(held_.empty() ? 0 : check_milliseconds);
                  }),
      check_waits_(wl_display_get_event_loop(display),
                   [this] { waits_.for_each([this](const Wait &wait) { end_if_shown(wait); }); }),
      global_(or_throw(wl_global_create(display, &wlfit_control_v1_interface, 3, this, bind))) {
    first_frames.on_shown().connect(shown_, [this](const Window &) {
        if (!waits_.empty()) {
            check_waits_.schedule();
        }
    });
}

bool Control::is_sandboxed(const wl_client *client) const {
    return contexts_.get() != nullptr &&
           wlr_security_context_manager_v1_lookup_client(contexts_.get(), client) != nullptr;
}

void Control::bind(wl_client *client, void *data, uint32_t version, uint32_t id) {
    static const struct wlfit_control_v1_interface implementation{
        .destroy = destroy_resource,
        .list = handler<&Control::list>,
        .change = handler<&Control::change>,
        .reload = handler<&Control::reload>,
        .launch = handler<&Control::launch>,
        .wait = handler<&Control::wait>,
        .list_changes = handler<&Control::list_changes>,
        .info = handler<&Control::info>,
    };
    wl_resource *resource = create_resource(client, wlfit_control_v1_interface, version, id);
    if (resource == nullptr) {
        return;
    }
    const bool refused = static_cast<Control *>(data)->is_sandboxed(client);
    wl_resource_set_implementation(resource, &implementation, refused ? nullptr : data, nullptr);
    if (refused) {
        wl_resource_post_error(resource, WLFIT_CONTROL_V1_ERROR_SANDBOXED,
                               "a sandboxed client may not list or change windows");
    }
}

std::vector<Window *> Control::choose(wl_resource *resource, uint32_t id,
                                      const char *app_id) const {
    std::vector<Window *> chosen = windows_.mapped();
    std::erase_if(chosen, [&](const Window *window) {
        if (id != 0) {
            return window->id() != id;
        }
        return app_id != nullptr ? !glob_matches(app_id, window->identity().app_id)
                                 : !seats_.has_focus(*window);
    });
    if (chosen.empty()) {
        send_answer(resource, errors_as_json({nothing_chosen(id, app_id)}));
    }
    return chosen;
}

std::vector<ListedWindow> Control::listed(const std::vector<Window *> &windows) const {
    std::vector<ListedWindow> all;
    for (Window *window : windows) {
        window->update();
        all.push_back({describe(*window, presentations_, shaders_), seats_.has_focus(*window),
                       changes_to(*window)});
    }
    return all;
}

void Control::send_windows(wl_resource *resource, const std::vector<Window *> &windows) const {
    send_answer(resource, windows_as_json(listed(windows), config_.errors()));
}

void Control::hold_answer(wl_resource *resource, const std::vector<Window *> &windows) {
    HeldAnswer &held = held_.add(resource);
    held.resource = resource;
    std::ranges::transform(windows, std::back_inserter(held.ids), &Window::id);
    wl_resource_add_destroy_listener(
        resource, held.destroy.prepare([this, resource] { held_.erase(resource); }));
    check_held_.start(check_milliseconds);
}

void Control::send_held_answer(const wl_resource *resource, bool at_once) {
    const HeldAnswer *held = held_.find(resource);
    if (held == nullptr) {
        return;
    }
    std::vector<Window *> windows = windows_.mapped();
    std::erase_if(windows, [&](const Window *window) {
        return std::ranges::count(held->ids, window->id()) == 0;
    });
    const auto is_ready = [&](const Window *window) {
        return (window->has_told_size() || held->checks >= most_checks_of_size) &&
               shaders_.have_answered(*window);
    };
    if (at_once || std::ranges::all_of(windows, is_ready)) {
        send_windows(held->resource, windows);
        held_.erase(resource);
    }
}

void Control::list(wl_resource *resource) {
    send_held_answer(resource, true);
    send_windows(resource, windows_.mapped());
}

void Control::change(wl_resource *resource, uint32_t action, uint32_t id, const char *app_id,
                     const char *lines) {
    if (action > WLFIT_CONTROL_V1_ACTION_RESET) {
        wl_resource_post_error(resource, WLFIT_CONTROL_V1_ERROR_INVALID_ACTION,
                               "action %u is not one of 0 to 2", action);
        return;
    }
    send_held_answer(resource, true);
    Change change{static_cast<Change::Kind>(action)};
    if (const Complaint complaint = change.parse(lines)) {
        send_answer(resource, errors_as_json({*complaint}));
        return;
    }
    const std::vector<Window *> chosen = choose(resource, id, app_id);
    if (chosen.empty()) {
        return;
    }

    bool resizes = change.fullscreen || change.toggles_fullscreen;
    for (Window *window : chosen) {
        const Configure before = window->configure_for_client();
        change.apply_to(*window);
        resizes = resizes || window->configure_for_client() != before;
    }
    const auto has_shader = [&](const Window *window) {
        return shaders_.status_of(*window).has_value();
    };
    if (resizes || std::ranges::any_of(chosen, has_shader)) {
        hold_answer(resource, chosen);
    } else {
        send_windows(resource, chosen);
    }
}

void Control::launch(wl_resource *resource, const char *lines) {
    send_held_answer(resource, true);
    Change change;
    if (const Complaint complaint = change.parse(lines)) {
        send_answer(resource, errors_as_json({*complaint}));
        return;
    }
    Settings settings = change.settings.value_or(Settings{});
    settings.fullscreen = change.fullscreen;
    pid_t pid = 0;
    wl_client_get_credentials(wl_resource_get_client(resource), &pid, nullptr, nullptr);
    launches_.add(pid, settings);
    wl_resource_add_destroy_listener(resource,
                                     launch_ends_.add(resource).prepare([this, resource, pid] {
                                         launches_.remove(pid);
                                         launch_ends_.erase(resource);
                                     }));
    send_windows(resource, {});
}

void Control::wait(wl_resource *resource, const char *app_id) {
    send_held_answer(resource, true);
    Wait &wait = waits_.add(resource);
    wait.resource = resource;
    if (app_id != nullptr) {
        wait.app_id = app_id;
    }
    wl_resource_add_destroy_listener(
        resource, wait.destroy.prepare([this, resource] { waits_.erase(resource); }));
    end_if_shown(wait);
}

void Control::end_if_shown(const Wait &wait) {
    std::vector<Window *> shown = windows_.mapped();
    std::erase_if(shown, [&](const Window *window) {
        return !first_frames_.has_shown(*window) ||
               (wait.app_id ? !glob_matches(*wait.app_id, window->identity().app_id)
                            : std::string_view(window->kind()) == "layer");
    });
    if (!shown.empty()) {
        send_windows(wait.resource, shown);
        waits_.erase(wait.resource);
    }
}

void Control::list_changes(wl_resource *resource, uint32_t id, const char *app_id) {
    send_held_answer(resource, true);
    if (const std::vector<Window *> chosen = choose(resource, id, app_id); !chosen.empty()) {
        send_answer(resource, changes_as_json(listed(chosen), config_.absolute_path()));
    }
}

void Control::info(wl_resource *resource) {
    send_held_answer(resource, true);
    send_answer(resource, info_());
}

void Control::reload(wl_resource *resource) {
    send_held_answer(resource, true);
    const std::vector<std::string> errors = config_.reload();
    if (errors.empty()) {
        list(resource);
    } else {
        send_answer(resource, errors_as_json(errors));
    }
}

} // namespace wlfit
