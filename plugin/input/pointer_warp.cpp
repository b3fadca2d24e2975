#include "input/pointer_warp.hpp"

namespace wlfit {

void PointerWarps::attach([[maybe_unused]] wlr_pointer_warp_v1 *manager) {
#if WLR_VERSION_MINOR >= 21
    Listeners &listeners = managers_.add(manager);
    listeners.warp.connect_first(manager->events.warp, [this, manager, &listeners](void *data) {
        auto &event = *static_cast<wlr_pointer_warp_v1_event_warp *>(data);
        const ScaledSurface *scaled = scaled_.find(event.surface);
        wlr_surface_state &state = event.surface->current;
        const wlr_box own{0, 0, state.width, state.height};
        // A point outside the surface stays outside, for the host to refuse.
        if (scaled == nullptr || !wlr_box_contains_point(&own, event.x, event.y)) {
            return;
        }
        const LayoutPosition host = scaled->to_host(SurfacePosition{event.x, event.y});
        event.x = host.x;
        event.y = host.y;
        if (!scaled->accepts(host)) {
            return;
        }
        // The host compares the point with the surface's size, which is in the client's units.
        listeners.after_warp.connect_to_emission(manager->events.warp, [&state, &listeners, own] {
            state.width = own.width;
            state.height = own.height;
            listeners.after_warp.disconnect();
        });
        state.width = clamp_to_int32(std::max<int64_t>(own.width, floor_to_whole(host.x) + 1));
        state.height = clamp_to_int32(std::max<int64_t>(own.height, floor_to_whole(host.y) + 1));
    });
    listeners.destroy.connect(manager->events.destroy,
                              [this, manager] { managers_.erase(manager); });
#endif
}

} // namespace wlfit
