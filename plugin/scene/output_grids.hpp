// Which output a box of the layout is on, and where that output's pixels lie.
#pragma once

#include "wlr/convert.hpp"

namespace wlfit {

// The output that shows most of a box, else the nearest. Null if none is on.
const wlr_scene_output *output_at(const wlr_scene &scene, const LayoutRect &box);

class OutputGrids {
public:
    Grid of(const wlr_scene_output *output) const;

    // While `body` runs, the output has the grid of a state that is not yet committed.
    template <class Body>
    void preview(const wlr_scene_output &output, const Grid &grid, Body body) {
        previewed_ = &output;
        preview_ = grid;
        guarded(body);
        previewed_ = nullptr;
    }

private:
    const wlr_scene_output *previewed_ = nullptr;
    Grid preview_;
};

} // namespace wlfit
