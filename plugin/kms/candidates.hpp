// Reads what a frame shows from the scene, for plane assignment.
#pragma once

#include "planes/assignment.hpp"
#include "render/frame.hpp"
#include "render/surface_copy.hpp"

namespace wlfit {

// What stands behind one item of the stack.
struct CandidateSource {
    const PaintNode *paint = nullptr; // null unless wlfit draws it
    wlr_surface *surface = nullptr;   // null unless the item has one
    PixelRect upright;
    SurfaceCopy::Recipe recipe; // if the item is a copy
    bool is_plain = false;      // its node's own boxes say all, and any plane could show that
};

struct Candidates {
    planes::Stack stack;
    std::vector<CandidateSource> sources;
    std::vector<CandidateSource> black; // under the stack
};

// Layers are a parent compositor's planes.
Candidates find_candidates(const Frame &frame, const wlr_scene_output &scene_output,
                           bool for_layers);

} // namespace wlfit
