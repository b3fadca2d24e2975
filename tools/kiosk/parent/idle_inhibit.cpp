// Keeps the parent's screen awake while a surface that shows in the kiosk asks for that.
#include "kiosk/parent/parts.hpp"

#include "idle-inhibit-unstable-v1-client-protocol.h"

extern "C" {
#include <wlr/types/wlr_idle_inhibit_v1.h>
}

namespace wlfit::kiosk {
namespace {

class IdleInhibit : public Part {
public:
    IdleInhibit(const Nest &nest, zwp_idle_inhibit_manager_v1 *manager)
        : nest_(nest), manager_(manager),
          inner_(checked(wlr_idle_inhibit_v1_create(nest.kiosk.server.display))),
          update_(nest.kiosk.server.loop, [this] { update(); }) {
        hooks_.on(inner_->events.new_inhibitor, [this](wlr_idle_inhibitor_v1 *it) { add(it); });
    }

private:
    void add(wlr_idle_inhibitor_v1 *inhibitor) {
        Hooks &hooks = inhibitors_.add();
        auto &events = inhibitor->surface->events;
        for (wl_signal *signal : {&events.map, &events.unmap, &inhibitor->events.destroy}) {
            hooks.on(*signal, [this] { update_.run_soon(); });
        }
        hooks.on(inhibitor->events.destroy, [&] { inhibitors_.remove(hooks); });
        update_.run_soon();
    }

    void update() {
        bool is_wanted = false;
        const wlr_idle_inhibitor_v1 *each = nullptr;
        wl_list_for_each(each, &inner_->inhibitors, link) {
            is_wanted |= each->surface->mapped;
        }
        if (!is_wanted) {
            inhibitor_.reset();
        } else if (!inhibitor_) {
            inhibitor_.reset(zwp_idle_inhibit_manager_v1_create_inhibitor(manager_.get(),
                                                                          nest_.window.surface()));
        }
        nest_.parent.flush();
    }

    Nest nest_;
    Owned<zwp_idle_inhibit_manager_v1, zwp_idle_inhibit_manager_v1_destroy> manager_;
    Owned<zwp_idle_inhibitor_v1, zwp_idle_inhibitor_v1_destroy> inhibitor_;
    wlr_idle_inhibit_manager_v1 *inner_;
    Task update_;
    Collection<Hooks> inhibitors_;
    Hooks hooks_;
};

} // namespace

// Where the parent lacks it the kiosk does too, so that a program tries D-Bus instead.
std::unique_ptr<Part> make_idle_inhibit(const Nest &nest) {
    auto *manager = nest.parent.bind<zwp_idle_inhibit_manager_v1>(
        zwp_idle_inhibit_manager_v1_interface, 1, "the screen may blank during a game or a film");
    return manager ? std::make_unique<IdleInhibit>(nest, manager) : nullptr;
}

} // namespace wlfit::kiosk
