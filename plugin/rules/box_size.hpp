// Between the size that a window draws at and the box that this makes with its settings.
#pragma once

#include "geometry/space.hpp"
#include "geometry/style.hpp"

namespace wlfit {

// A side of 0, which means "any", stays 0 both ways.
struct BoxSizing {
    Margins crop;
    Transform rotation = Transform::normal;
    double zoom = 1;
    Margins margins;

    bool operator==(const BoxSizing &) const = default;
    bool is_identity() const { return *this == BoxSizing{}; }

    // Cropped, turned, zoomed, and with the margins around it.
    LayoutSize box_for(LayoutSize own) const;
    LayoutSize own_for(LayoutSize box) const;
};

} // namespace wlfit
