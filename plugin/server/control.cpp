#include "server/control.hpp"

#include "server/answer.hpp"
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

Complaint parse_settings(std::string_view lines, Settings &settings) {
    while (!lines.empty()) {
        const std::string_view line = lines.substr(0, lines.find('\n'));
        lines.remove_prefix(std::min(lines.size(), line.size() + 1));
        const size_t equals = std::min(line.find('='), line.size());
        if (Complaint complaint = set_setting(settings, line.substr(0, equals),
                                              line.substr(std::min(equals + 1, line.size())))) {
            return complaint;
        }
    }
    return std::nullopt;
}

Mode mode_after(Mode mode) {
    if (mode == Mode::off) {
        return Mode::fit;
    }
    return mode == Mode::integer ? Mode::stretch
                                 : static_cast<Mode>(static_cast<uint32_t>(mode) + 1);
}

std::string nothing_chosen(uint32_t id, const char *app_id) {
    if (id != 0) {
        return "no window has id " + std::to_string(id);
    }
    return app_id != nullptr ? "no window's app id matches " + in_quotes(app_id)
                             : "no window has the focus; use --id or --app-id";
}

} // namespace

Control::Control(const Windows &windows, const Presentations &presentations, const Seats &seats,
                 ConfigFile &config, wl_display *display)
    : windows_(windows), presentations_(presentations), seats_(seats), config_(config),
      global_(or_throw(wl_global_create(display, &wlfit_control_v1_interface, 1, this, bind))) {}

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

void Control::send_windows(wl_resource *resource, const std::vector<Window *> &windows) const {
    std::vector<ListedWindow> listed;
    for (Window *window : windows) {
        window->update();
        listed.push_back({describe(*window, presentations_), seats_.has_focus(*window)});
    }
    send_answer(resource, windows_as_json(listed));
}

void Control::list(wl_resource *resource) {
    send_windows(resource, windows_.mapped());
}

void Control::change(wl_resource *resource, uint32_t action, uint32_t id, const char *app_id,
                     const char *lines) {
    if (action > WLFIT_CONTROL_V1_ACTION_RESET) {
        wl_resource_post_error(resource, WLFIT_CONTROL_V1_ERROR_INVALID_ACTION,
                               "action %u is not one of 0 to 2", action);
        return;
    }
    Settings settings;
    if (const Complaint complaint = parse_settings(lines, settings)) {
        send_answer(resource, errors_as_json({*complaint}));
        return;
    }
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
        return;
    }

    for (Window *window : chosen) {
        if (action == WLFIT_CONTROL_V1_ACTION_RESET) {
            window->set_control(std::nullopt);
            continue;
        }
        if (action == WLFIT_CONTROL_V1_ACTION_CYCLE) {
            settings.mode = mode_after(window->decision().style.mode);
        }
        window->set_control(settings.over(window->control().value_or(Settings{})));
    }
    send_windows(resource, chosen);
}

void Control::reload(wl_resource *resource) {
    const std::vector<std::string> errors = config_.reload();
    if (errors.empty()) {
        list(resource);
    } else {
        send_answer(resource, errors_as_json(errors));
    }
}

} // namespace wlfit
