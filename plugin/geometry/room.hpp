// Where on an output a floating window or a menu may lie.
#pragma once

#include "geometry/mapping.hpp"
#include "geometry/projection.hpp"

namespace wlfit {

struct Room {
    LayoutRect output;
    LayoutRect usable; // less its panels
    Margins frame;     // that the host draws around the window

    bool operator==(const Room &) const = default;
    // For the window's own box.
    LayoutRect inside() const { return inside_margins(usable, frame); }
};

// Moved as little as puts it inside, or to the top left corner if it is too large.
template <class Space>
Rect<Space, int64_t> moved_into(const Rect<Space, int64_t> &box, const Rect<Space, int64_t> &area) {
    return {std::max(area.x, std::min(box.x, area.right() - box.width)),
            std::max(area.y, std::min(box.y, area.bottom() - box.height)), box.width, box.height};
}

template <class Space> Point<Space, int64_t> center_of(const Rect<Space, int64_t> &box) {
    return {box.x + box.width / 2, box.y + box.height / 2};
}

inline LayoutRect centered_at(LayoutPoint center, LayoutSize size) {
    return LayoutRect::at(center - LayoutPoint{size.width / 2, size.height / 2}, size);
}

// What a menu that has to move should not come to cover.
struct MenuSurroundings {
    std::optional<PixelRect> parent;   // the menu that it is a submenu of
    std::optional<PixelPoint> pointer; // as it opened: releasing the button would choose an item
};

// The projection that shows all of `menu` on `output`: the one asked for if that does, or else slid
// there, and shrunk if it must be.
Projection kept_whole(const Projection &asked, const SurfaceRect &menu, const LayoutRect &output,
                      const MenuSurroundings &around = {});

} // namespace wlfit
