// Which place in the layout to ask of the host for a floating X11 window whose box wlfit sizes.
#pragma once

#include "geometry/root_space.hpp"

namespace wlfit {

class X11Place {
public:
    struct Surroundings {
        Room room; // on the output in question
        RootMap map;
        // Where the middle of the place that a dialog asks for is on its parent's picture.
        std::optional<LayoutPoint> on_parent;
    };

    // For a place that its program asks for. It may have had none before.
    static LayoutRect asked_for(const Surroundings &around, const std::optional<X11Boxes> &from,
                                const RootRect &asked, LayoutSize size);

    // For a size that wlfit chooses. The window grows and shrinks about the place that it had, for
    // as long as nobody moves it, so that undoing a setting puts it back.
    LayoutRect resized(const Room &room, const LayoutRect &now, LayoutSize size);
    // For a frame that has changed, or a host that has had its own way.
    LayoutRect moved_in(const Room &room, const LayoutRect &now);

private:
    LayoutRect home_;
    LayoutRect last_;
};

} // namespace wlfit
