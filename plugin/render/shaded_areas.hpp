// Repaints one output where user shaders have drawn anew. The scene knows nothing of that.
#pragma once

#include "render/frame.hpp"

namespace wlfit {

class ShadedAreas {
public:
    ShadedAreas(wlr_scene_output &scene_output, ShadedImages &images);

    void note(const Frame &frame);

private:
    ShadedImages &images_;
    std::unordered_map<uint32_t, PixelRegion> areas_; // in the last frame, by image
    Listener change_;
};

} // namespace wlfit
