// wlfit_control_v1, the privileged interface of wlfitctl.
#pragma once

#include "input/seats.hpp"
#include "server/config_file.hpp"
#include "server/resource.hpp"
#include "window/windows.hpp"

namespace wlfit {

class Control {
public:
    Control(const Windows &windows, Launches &launches, const Presentations &presentations,
            const Seats &seats, ConfigFile &config, wl_display *display);

    const wl_global *global() const { return global_.get(); }
    void attach(wlr_security_context_manager_v1 *manager) { contexts_.reset(manager); }
    bool is_sandboxed(const wl_client *client) const;

private:
    // The answer to a change, held until the windows have taken their new sizes.
    struct HeldAnswer {
        wl_resource *resource;
        std::vector<uint32_t> ids;
        int checks_left;
        Listener destroy;
    };

    static void bind(wl_client *client, void *data, uint32_t version, uint32_t id);
    void list(wl_resource *resource);
    void change(wl_resource *resource, uint32_t action, uint32_t id, const char *app_id,
                const char *lines);
    void reload(wl_resource *resource);
    void launch(wl_resource *resource, const char *lines);

    void hold_answer(wl_resource *resource, const std::vector<Window *> &windows);
    void send_held_answer(const wl_resource *resource, bool at_once);
    void send_windows(wl_resource *resource, const std::vector<Window *> &windows) const;

    const Windows &windows_;
    Launches &launches_;
    const Presentations &presentations_;
    const Seats &seats_;
    ConfigFile &config_;
    Weak<wlr_security_context_manager_v1> contexts_;
    Registry<wl_resource, HeldAnswer> held_;
    Registry<wl_resource, Listener> launch_ends_;
    Timer check_held_;
    Global global_;
};

} // namespace wlfit
