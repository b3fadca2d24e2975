// WLCS 1.7 attaches most buffers before it has acknowledged a configure. The protocols forbid that
// and wlroots would end the client, so this marks every surface as configured.
#pragma once

#include "api/compositor.hpp"

namespace wlfit::test {

class EarlyBuffers {
public:
    explicit EarlyBuffers(Compositor &host) {
        new_xdg_.connect(host.shell->events.new_surface,
                         [this](void *data) { add(*static_cast<wlr_xdg_surface *>(data)); });
        new_layer_.connect(host.layer_shell->events.new_surface,
                           [this](void *data) { add(*static_cast<wlr_layer_surface_v1 *>(data)); });
    }

private:
    struct Listeners {
        Listener commit, client_commit, destroy;
    };

    template <class Role> void add(Role &role) {
        Listeners &listeners = surfaces_[&role];
        role.configured = true;
        listeners.commit.connect(role.surface->events.commit, [&role] { role.configured = true; });
        // wlroots asserts that the commit which unmaps does not follow the first.
        listeners.client_commit.connect(role.surface->events.client_commit,
                                        [&role] { role.initial_commit = false; });
        listeners.destroy.connect(role.events.destroy, [this, &role] { surfaces_.erase(&role); });
    }

    std::map<const void *, Listeners> surfaces_;
    Listener new_xdg_, new_layer_;
};

} // namespace wlfit::test
