// The window stands for the program's: its title, its app id, fullscreen, and a close.
#include "kiosk/parent/parts.hpp"

#include "xdg-shell-client-protocol.h"

#include <algorithm>

namespace wlfit::kiosk {
namespace {

class StandIn : public Part {
public:
    explicit StandIn(const Nest &nest)
        : server_(nest.kiosk.server), windows_(nest.kiosk.windows),
          toplevel_(nest.window.toplevel()) {
        windows_.set_fullscreen(server_.flags.fullscreen);
        hooks_.on(windows_.on_focus, [this] { rename(); });
        hooks_.on(windows_.on_rename, [this] { rename(); });
        hooks_.on(windows_.on_fullscreen_request, [this](Window *window) { answer(*window); });
        hooks_.on(windows_.on_unmap, [this](Window *window) { forget(*window); });
        hooks_.on(windows_.on_minimize_request, [this](const Window *window) {
            if (window == windows_.main()) {
                xdg_toplevel_set_minimized(toplevel_.xdg());
            }
        });
        // Ahead of the new size, so that a window gets both in one configure.
        hooks_.first_on(toplevel_.on_configure, [this] { follow_parent(); });
        hooks_.on(toplevel_.on_close, [this] {
            if (Window *window = windows_.main()) {
                window->close();
            } else {
                server_.quit.emit();
            }
        });
        follow_parent();
    }

private:
    void rename() {
        const Window *window = windows_.main();
        if (window == nullptr) {
            return;
        }
        if (const std::string title = shortened(window->title()); title != title_) {
            toplevel_.set_title((title_ = title).c_str());
        }
        if (const std::string id = shortened(window->app_id()); id != app_id_ && !id.empty()) {
            toplevel_.set_app_id((app_id_ = id).c_str());
        }
    }

    void set_fullscreen(bool is_fullscreen) {
        toplevel_.set_fullscreen(is_fullscreen);
        windows_.set_fullscreen(is_fullscreen);
    }

    // Toolkits say of a new window that it is not fullscreen, which is no request to leave.
    void answer(const Window &window) {
        if (window.parent() == nullptr &&
            (window.asks_for_fullscreen || &window == windows_.main())) {
            set_fullscreen(window.asks_for_fullscreen);
        }
    }

    // Some programs leave fullscreen by making a new window.
    void forget(const Window &window) {
        if (window.asks_for_fullscreen && !server_.flags.fullscreen &&
            std::ranges::none_of(windows_.mapped(), &Window::asks_for_fullscreen)) {
            set_fullscreen(false);
        }
    }

    // Only a change counts: the parent may not have read the last request yet.
    void follow_parent() {
        const auto &state = toplevel_.state();
        const bool is_fullscreen = state && state->is_fullscreen;
        if (std::exchange(was_fullscreen_, is_fullscreen) != is_fullscreen) {
            windows_.set_fullscreen(is_fullscreen);
        }
    }

    Server &server_;
    Windows &windows_;
    ParentToplevel &toplevel_;
    std::string title_;
    std::string app_id_;
    bool was_fullscreen_ = false;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<Part> make_stand_in(const Nest &nest) {
    return std::make_unique<StandIn>(nest);
}

} // namespace wlfit::kiosk
