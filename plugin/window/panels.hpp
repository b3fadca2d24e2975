// The layer surfaces, for the edges of an output that they reserve.
#pragma once

#include "geometry/space.hpp"
#include "wlr/wlroots.hpp"

#include <vector>

namespace wlfit {

class Panels {
public:
    void add(const wlr_layer_surface_v1 *layer) { all_.push_back(layer); }
    void remove(const wlr_layer_surface_v1 *layer) { std::erase(all_, layer); }

    // What they leave of an output, whose box is `box`.
    LayoutRect usable_area(const wlr_output *output, const LayoutRect &box) const;

private:
    std::vector<const wlr_layer_surface_v1 *> all_;
};

} // namespace wlfit
