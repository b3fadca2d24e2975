// The planes setting of each surface. It changes no pixel of the scene, so a frame must be asked
// for.
#pragma once

#include "window/windows.hpp"

namespace wlfit {

class PlaneSettings {
public:
    // `may_have_changed` is called once the windows are up to date.
    PlaneSettings(wl_event_loop *loop, const Roles &roles, Windows &windows, const Policy &policy,
                  std::function<void()> may_have_changed)
        : roles_(roles), policy_(policy), tell_(loop, std::move(may_have_changed)) {
        windows.on_update().connect(update_, [this](const Window &window) {
            if (window.tree() != nullptr && window.tree()->draws()) {
                tell_.schedule();
            }
        });
    }

    // That of its window. The flags and the defaults also hold for what is no application's.
    PlaneUse of(const wlr_surface *surface) const {
        const auto *window =
            dynamic_cast<const Window *>(roles_.window_of(const_cast<wlr_surface *>(surface)));
        const auto own = window != nullptr ? window->decision().settings.planes : std::nullopt;
        return own ? *own : policy_.planes();
    }

private:
    const Roles &roles_;
    const Policy &policy_;
    Idle tell_;
    Listener update_;
};

} // namespace wlfit
