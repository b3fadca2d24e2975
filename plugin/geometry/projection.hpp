// How one surface's coordinates lie on an output, and back. Drawing, damage, input and popups all
// go through this.
#pragma once

#include "geometry/grid.hpp"
#include "geometry/rotation.hpp"

#include <optional>

namespace wlfit {

using LayoutArea = Rect<LayoutSpace, double>;

class Projection {
public:
    Projection() = default;
    // One surface unit is one layout unit, and the surface's corner is at `origin`.
    static Projection native(const Grid &grid, LayoutPoint origin);
    // `source`, once turned, lands exactly on `content`.
    static Projection scaled(const Grid &grid, const SurfaceArea &source, const PixelRect &content,
                             Transform rotation = Transform::normal);

    bool operator==(const Projection &) const = default;

    const Grid &grid() const { return grid_; }
    bool is_native() const { return native_origin_.has_value(); }
    Transform rotation() const { return rotation_; }
    // Layout units to one surface unit, along each of the surface's axes.
    Size<SurfaceSpace, double> factors() const;
    // The projection of a surface whose corner is at `position` of this one.
    Projection moved(SurfacePoint position) const;
    // With the same factors and turn, for a surface whose corner is at `origin` on another grid.
    Projection placed_at(const Grid &grid, LayoutPoint origin) const;

    // Scaled edges round down; native ones round as the scene's do.
    PixelRect to_pixels(const SurfaceArea &area) const;
    LayoutPosition to_layout(SurfacePosition position) const;
    SurfacePosition to_surface(LayoutPosition position) const;
    SurfaceArea area_to_surface(const LayoutArea &area) const;

private:
    PixelPosition to_pixels(SurfacePosition position) const;

    Grid grid_;
    PixelPosition offset_;
    double scale_x_ = 1;
    double scale_y_ = 1;
    Transform rotation_ = Transform::normal;
    std::optional<LayoutPoint> native_origin_;
};

} // namespace wlfit
