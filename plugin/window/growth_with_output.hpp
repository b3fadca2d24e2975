// The first frames in a new mode are drawn before the host has resized anything. A window that
// fills the screen grows by as much as its output did, until the host has its say.
#pragma once

#include "rules/decision.hpp"
#include "wlr/convert.hpp"

namespace wlfit {

class GrowthWithOutput {
public:
    // The size of a window whose box is `box`, on an output that will have `grid`.
    LayoutSize size_on(const wlr_scene_output *output, const Grid &grid, const LayoutRect &box,
                       const Configure &configure);
    void reset() { configured_on_.reset(); }

private:
    struct OutputAtConfigure {
        const wlr_output *output;
        LayoutSize size;
        Configure configure;
    };

    std::optional<OutputAtConfigure> configured_on_;
};

} // namespace wlfit
