// Where the pixels of one output go on its mirror. Plain values in and out.
//
// A mirror does not scale the other's whole frame, bars and all. It fits the picture again: a
// 640x480 game that is (240,0) 1440x1080 on a television is (80,0) 640x480 on an 800x480 panel,
// where the whole frame would leave it 600x450. Menus and dialogs keep their place on the picture.
#pragma once

#include "geometry/mapping.hpp"

namespace wlfit {

// What is fitted, in the original's pixels.
struct Subject {
    PixelRect content; // before cropping
    PixelRect shown;
    Source source; // turned as it is shown, and so is the style's aspect
    Style style;
};

struct MirrorView {
    PixelRect from; // of the original
    PixelRect to;
    PixelRect clip;
    Filter filter = Filter::linear;

    bool operator==(const MirrorView &) const = default;
    PixelRect to_mirror(const PixelRect &original) const;
    PixelPosition to_mirror(PixelPosition original) const;
    PixelPosition to_original(PixelPosition mirrored) const;
};

// `all` is around everything but bars. If that reaches beyond the subject, as a menu over a bar
// does, all of it is fitted instead, so that nothing is cut off.
MirrorView view_of(const Subject &subject, const PixelRect &all, const PixelRect &room);

} // namespace wlfit
