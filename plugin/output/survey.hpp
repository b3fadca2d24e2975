// Reads what a frame shows from the scene, for plane assignment.
#pragma once

#include "output/copy.hpp"
#include "output/frame.hpp"
#include "planes/assignment.hpp"
#include "window/desktop.hpp"

namespace wlfit {

// What stands behind one item of the stack.
struct Origin {
    const Drawing *drawing = nullptr; // null unless wlfit draws it
    wlr_surface *surface = nullptr;   // null unless the item has one
    PixelRect upright;
    Copy::Recipe recipe; // if the item is a copy
};

struct Survey {
    planes::Stack stack;
    std::vector<Origin> origins;
};

Survey survey(const Desktop &desktop, const Frame &frame, const wlr_scene_output &scene_output);

} // namespace wlfit
