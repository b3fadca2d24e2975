// labwc 0.9 to 0.20. Once a drag has left a surface, labwc measures the cursor from the surface's
// node. Every other position is measured from the surface's corner.
#pragma once

#include "geometry/space.hpp"

namespace wlfit::quirks {

inline LayoutPosition measured_from_corner(LayoutPosition given, LayoutPosition cursor,
                                           LayoutPoint node, LayoutPoint corner) {
    return given == cursor - fractional(node) ? cursor - fractional(corner) : given;
}

} // namespace wlfit::quirks
