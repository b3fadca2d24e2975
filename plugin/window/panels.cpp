#include "window/panels.hpp"

#include "geometry/mapping.hpp"

namespace wlfit {

LayoutRect Panels::usable_area(const wlr_output *output, const LayoutRect &box) const {
    // Of zwlr_layer_surface_v1.anchor.
    constexpr uint32_t top = 1;
    constexpr uint32_t bottom = 2;
    constexpr uint32_t left = 4;
    constexpr uint32_t right = 8;

    Margins reserved;
    for (const wlr_layer_surface_v1 *layer : all_) {
        const wlr_layer_surface_v1_state &state = layer->current;
        if (layer->output != output || !layer->surface->mapped || state.exclusive_zone <= 0) {
            continue;
        }
        const auto zone_at = [&](uint32_t edge, uint32_t ends, int64_t margin) {
            const bool is_there = state.anchor == edge || state.anchor == (edge | ends);
            return is_there ? std::max<int64_t>(0, state.exclusive_zone + margin) : 0;
        };
        reserved.top += zone_at(top, left | right, state.margin.top);
        reserved.bottom += zone_at(bottom, left | right, state.margin.bottom);
        reserved.left += zone_at(left, top | bottom, state.margin.left);
        reserved.right += zone_at(right, top | bottom, state.margin.right);
    }
    return inside_margins(box, reserved);
}

} // namespace wlfit
