// At some scales an output's last row or column of pixels is beyond its last logical unit. wlfit
// paints there, but wlroots never does beside an opaque node, so a line of an old picture would
// stay in each of the output's buffers.
#pragma once

#include "render/frame.hpp"
#include "wlr/listener.hpp"
#include "wlr/registry.hpp"

namespace wlfit {

class FringeEraser {
public:
    // For a frame that is about to be built, once its planes are chosen.
    void will_paint(const Frame &frame);
    // For every frame that has been built.
    void erase_from(const wlr_output &output, const wlr_output_state &state);

private:
    struct Painted {
        PixelRegion region;
        Listener destroy;
    };

    PixelRegion next_;
    Registry<wlr_buffer, Painted> painted_;
};

} // namespace wlfit
