// Lets tools such as wlrctl list, focus and close the windows.
#include "kiosk/kiosk.hpp"
#include "kiosk/parts.hpp"

#include <map>

extern "C" {
#include <wlr/types/wlr_foreign_toplevel_management_v1.h>
}

namespace wlfit::kiosk {
namespace {

struct Handle {
    Owned<wlr_foreign_toplevel_handle_v1, wlr_foreign_toplevel_handle_v1_destroy> wlr;
    Hooks hooks;
};

class ForeignToplevels : public Part {
public:
    explicit ForeignToplevels(Kiosk &kiosk)
        : windows_(kiosk.windows),
          manager_(checked(wlr_foreign_toplevel_manager_v1_create(kiosk.server.display))) {
        hooks_.on(windows_.on_map, [this](Window *window) { add(*window); });
        hooks_.on(windows_.on_unmap, [this](const Window *window) { handles_.erase(window); });
        hooks_.on(windows_.on_rename, [this](const Window *window) { rename(*window); });
        hooks_.on(windows_.on_focus, [this] { tell_states(); });
        hooks_.on(windows_.on_fullscreen, [this] { tell_states(); });
    }

private:
    void add(Window &window) {
        Handle &handle = handles_[&window];
        handle.hooks.clear();
        handle.wlr.reset(checked(wlr_foreign_toplevel_handle_v1_create(manager_)));
        handle.hooks.on(handle.wlr->events.request_activate, [&] { windows_.focus(&window); });
        handle.hooks.on(handle.wlr->events.request_close, [&] { window.close(); });
        rename(window);
        tell_states();
    }

    void rename(const Window &window) {
        if (const auto found = handles_.find(&window); found != handles_.end()) {
            wlr_foreign_toplevel_handle_v1 *handle = found->second.wlr.get();
            wlr_foreign_toplevel_handle_v1_set_title(handle, shortened(window.title()).c_str());
            wlr_foreign_toplevel_handle_v1_set_app_id(handle, shortened(window.app_id()).c_str());
        }
    }

    wlr_foreign_toplevel_handle_v1 *handle_of(const wlr_surface *surface) const {
        for (const auto &[window, handle] : handles_) {
            if (window->surface == surface) {
                return handle.wlr.get();
            }
        }
        return nullptr;
    }

    void tell_states() {
        for (const auto &[window, handle] : handles_) {
            wlr_foreign_toplevel_handle_v1 *wlr = handle.wlr.get();
            const bool fills = window->parent() == nullptr;
            wlr_foreign_toplevel_handle_v1_set_parent(wlr, handle_of(window->parent()));
            wlr_foreign_toplevel_handle_v1_set_activated(wlr, window == windows_.front());
            wlr_foreign_toplevel_handle_v1_set_fullscreen(wlr, fills && windows_.are_fullscreen());
            wlr_foreign_toplevel_handle_v1_set_maximized(wlr, fills && !windows_.are_fullscreen());
        }
    }

    Windows &windows_;
    wlr_foreign_toplevel_manager_v1 *manager_;
    std::map<const Window *, Handle> handles_;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<Part> make_foreign_toplevel(Kiosk &kiosk) {
    return std::make_unique<ForeignToplevels>(kiosk);
}

} // namespace wlfit::kiosk
