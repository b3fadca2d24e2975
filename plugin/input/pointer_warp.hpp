// The position in a wp_pointer_warp_v1 request, turned into the host's units before the host reads
// it. wlroots has the protocol from 0.21.
#pragma once

#include "scene/scaled_surfaces.hpp"

struct wlr_pointer_warp_v1;

namespace wlfit {

class PointerWarps {
public:
    explicit PointerWarps(const ScaledSurfaces &scaled) : scaled_(scaled) {}

    void attach(wlr_pointer_warp_v1 *manager);

private:
    struct Listeners {
        Listener warp;
        Listener after_warp;
        Listener destroy;
    };

    [[maybe_unused]] const ScaledSurfaces &scaled_;
    Registry<wlr_pointer_warp_v1, Listeners> managers_;
};

} // namespace wlfit
