// wlfit_control_v1, the privileged interface of wlfitctl.
#pragma once

#include "input/seats.hpp"
#include "server/answer.hpp"
#include "server/config_file.hpp"
#include "server/first_frames.hpp"
#include "server/resource.hpp"
#include "window/windows.hpp"

namespace wlfit {

class Control {
public:
    Control(const Windows &windows, Launches &launches, const Presentations &presentations,
            const WindowShaders &shaders, const Seats &seats, FirstFrames &first_frames,
            ConfigFile &config, std::function<std::string()> info, wl_display *display);

    const wl_global *global() const { return global_.get(); }
    void attach(wlr_security_context_manager_v1 *manager) { contexts_.reset(manager); }
    bool is_sandboxed(const wl_client *client) const;

private:
    // The answer to a change, held until the windows have their new sizes and shaders.
    struct HeldAnswer {
        wl_resource *resource;
        std::vector<uint32_t> ids;
        int checks;
        Listener destroy;
    };

    struct Wait {
        wl_resource *resource;
        std::optional<std::string> app_id;
        Listener destroy;
    };

    static void bind(wl_client *client, void *data, uint32_t version, uint32_t id);
    void list(wl_resource *resource);
    void change(wl_resource *resource, uint32_t action, uint32_t id, const char *app_id,
                const char *lines);
    void reload(wl_resource *resource);
    void launch(wl_resource *resource, const char *lines);
    void info(wl_resource *resource);
    void wait(wl_resource *resource, const char *app_id);
    void list_changes(wl_resource *resource, uint32_t id, const char *app_id);

    // Answers with an error if there is none.
    std::vector<Window *> choose(wl_resource *resource, uint32_t id, const char *app_id) const;
    std::vector<ListedWindow> listed(const std::vector<Window *> &windows) const;
    void end_if_shown(const Wait &wait);
    void hold_answer(wl_resource *resource, const std::vector<Window *> &windows);
    void send_held_answer(const wl_resource *resource, bool at_once);
    void send_windows(wl_resource *resource, const std::vector<Window *> &windows) const;

    const Windows &windows_;
    Launches &launches_;
    const Presentations &presentations_;
    const WindowShaders &shaders_;
    const Seats &seats_;
    const FirstFrames &first_frames_;
    ConfigFile &config_;
    std::function<std::string()> info_;
    Weak<wlr_security_context_manager_v1> contexts_;
    Registry<wl_resource, HeldAnswer> held_;
    Registry<wl_resource, Listener> launch_ends_;
    Registry<wl_resource, Wait> waits_;
    Timer check_held_;
    Idle check_waits_;
    Listener shown_;
    Global global_;
};

} // namespace wlfit
