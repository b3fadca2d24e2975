// Asks the parent to hold its pointer as the kiosk holds the cursor: for a program's lock or
// confinement, or for the setting confine.
#pragma once

#include "kiosk/parent/parts.hpp"

#include "pointer-constraints-unstable-v1-client-protocol.h"

namespace wlfit::kiosk {

class ParentConstraint {
public:
    explicit ParentConstraint(const Nest &nest);

    // Accepts null.
    void set_pointer(wl_pointer *pointer);
    // Not at once, since a program may let go and take hold again in one breath.
    void update_soon() { update_.run_soon(); }

private:
    // In the units of the window's surface.
    struct Area {
        int left, top, right, bottom;
        bool operator==(const Area &) const = default;
    };

    std::vector<Area> confinement() const;
    Area on_surface(Point corner, Point far_corner) const;
    void update();
    void unlock();
    void confine(const std::vector<Area> &areas);

    Nest nest_;
    wl_pointer *pointer_ = nullptr;
    Proxy<zwp_pointer_constraints_v1> manager_;
    Proxy<zwp_locked_pointer_v1> lock_{nullptr, zwp_locked_pointer_v1_destroy};
    Proxy<zwp_confined_pointer_v1> confined_{nullptr, zwp_confined_pointer_v1_destroy};
    std::vector<Area> areas_;
    Task update_;
    Hooks hooks_;
};

} // namespace wlfit::kiosk
