// Reads from the scene what an output shows, for its mirrors.
#pragma once

#include "mirror/view.hpp"
#include "scene/scaled_surfaces.hpp"

namespace wlfit {

// A rect or buffer node.
struct OriginalNode {
    wlr_scene_node *node;
    DrawHint hint; // in the output's pixels, whether or not wlfit draws the node there
};

struct Original {
    // The picture of the window that fills the output, if that is scaled; else the whole output.
    Subject subject;
    std::vector<OriginalNode> nodes; // bottom first, without that window's bars
    PixelRect extents;               // of the nodes
};

// `usual` is for a subject that is not scaled, and so has no style.
Original read_original(const wlr_scene_output &output, const ScaledSurfaces &scaled,
                       const Style &usual);

} // namespace wlfit
