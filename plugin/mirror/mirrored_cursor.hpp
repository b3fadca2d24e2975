// The pointer's image on a mirror, as large beside the picture as it is on the original.
#pragma once

#include "mirror/view.hpp"
#include "wlr/wlroots.hpp"

#include <memory>

namespace wlfit {

class MirroredCursor {
public:
    // Destroy it before the output.
    explicit MirroredCursor(wlr_output &mirror);

    void follow(const wlr_output &original, const MirrorView &view);

private:
    // What the image was made from, and for.
    struct Look {
        const wlr_texture *texture = nullptr; // only to compare
        PixelRect box;                        // with the hotspot at the origin
        float scale = 1;
        wl_output_transform transform = WL_OUTPUT_TRANSFORM_NORMAL;

        bool operator==(const Look &) const = default;
    };

    void copy_image(const wlr_output_cursor &original);

    std::unique_ptr<wlr_output_cursor, void (*)(wlr_output_cursor *)> cursor_;
    Look look_;
};

} // namespace wlfit
