// Owns every window, each under the wlroots object of its role.
#pragma once

#include "window/window.hpp"

namespace wlfit {

class Windows {
public:
    Windows(Roles &roles, const Policy &policy, const Launches &launches, const OutputGrids &grids)
        : roles_(roles), policy_(policy), launches_(launches), grids_(grids) {}

    template <class Kind, class Object, class... More> Kind &add(Object *object, More &&...more) {
        const Window::Init init{
            roles_,  policy_,    launches_,  grids_,
            panels_, on_update_, ++last_id_, [this, object] { remove(object); }};
        return all_.add<Kind>(object, init, object, std::forward<More>(more)...);
    }
    // `Kind` must be what the object's window was added as.
    template <class Kind> Kind *find(const void *object) const {
        return static_cast<Kind *>(all_.find(object));
    }
    void remove(const void *object);

    template <class Visit> void for_each(Visit visit) const { all_.for_each(visit); }
    // Oldest first.
    std::vector<Window *> mapped() const;

    // A window may look different, or have reached the screen in another way.
    Signal<Window> &on_update() { return on_update_; }
    Signal<Window> &on_remove() { return on_remove_; }

private:
    Roles &roles_;
    const Policy &policy_;
    const Launches &launches_;
    const OutputGrids &grids_;
    Panels panels_;
    uint32_t last_id_ = 0;
    Signal<Window> on_update_;
    Signal<Window> on_remove_;
    Registry<void, Window> all_;
};

} // namespace wlfit
