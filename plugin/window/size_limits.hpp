// A toplevel's minimum and maximum size. Hosts read them from its current state, so while its
// settings make its box another size than its own, that state holds the limits of the box.
#pragma once

#include "rules/box_size.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit {

class SizeLimits {
public:
    explicit SizeLimits(wlr_xdg_toplevel &toplevel) : toplevel_(toplevel) {}

    void apply(const BoxSizing &sizing) {
        wlr_xdg_toplevel_state &state = toplevel_.current;
        // Each commit writes the client's limits afresh.
        const uint32_t commit = toplevel_.base->surface->current.seq;
        if (std::exchange(seen_commit_, commit) != commit) {
            min_ = {state.min_width, state.min_height};
            max_ = {state.max_width, state.max_height};
            is_altered_ = false;
        }
        if (std::exchange(is_altered_, !sizing.is_identity()) || is_altered_) {
            const LayoutSize min = is_altered_ ? sizing.box_for(min_) : min_;
            const LayoutSize max = is_altered_ ? sizing.box_for(max_) : max_;
            state.min_width = clamp_to_int32(min.width);
            state.min_height = clamp_to_int32(min.height);
            state.max_width = clamp_to_int32(max.width);
            state.max_height = clamp_to_int32(max.height);
        }
    }

private:
    wlr_xdg_toplevel &toplevel_;
    std::optional<uint32_t> seen_commit_;
    LayoutSize min_;
    LayoutSize max_;
    bool is_altered_ = false;
};

} // namespace wlfit
