#include "geometry/projection.hpp"

namespace wlfit {

Projection Projection::native(const Grid &grid, LayoutPoint origin) {
    Projection projection;
    projection.grid_ = grid;
    projection.offset_ = grid.to_pixels(fractional(origin));
    projection.scale_x_ = projection.scale_y_ = grid.scale;
    projection.native_origin_ = origin;
    return projection;
}

Projection Projection::scaled(const Grid &grid, const SurfaceArea &source,
                              const PixelRect &content) {
    const auto to = fractional(content);
    Projection projection;
    projection.grid_ = grid;
    projection.scale_x_ = to.width / source.width;
    projection.scale_y_ = to.height / source.height;
    projection.offset_ = {to.x - source.x * projection.scale_x_,
                          to.y - source.y * projection.scale_y_};
    return projection;
}

Projection Projection::moved(SurfacePoint position) const {
    if (native_origin_) {
        return native(grid_, *native_origin_ + same_in<LayoutSpace>(position));
    }
    Projection projection = *this;
    projection.offset_ = to_pixels(fractional(position));
    return projection;
}

PixelRect Projection::to_pixels(const SurfaceArea &area) const {
    if (native_origin_) {
        return grid_.to_pixels(same_in<LayoutSpace>(rounded_out(area)).moved(*native_origin_));
    }
    // An edge that is exactly on a pixel edge must not fall short of it by floating-point noise.
    constexpr double noise = 1e-5;
    const PixelPosition first = to_pixels(area.origin());
    const PixelPosition last = to_pixels(SurfacePosition{area.right(), area.bottom()});
    return PixelRect::from_edges(floor_to_whole(first.x + noise), floor_to_whole(first.y + noise),
                                 floor_to_whole(last.x + noise), floor_to_whole(last.y + noise));
}

PixelPosition Projection::to_pixels(SurfacePosition position) const {
    return {offset_.x + position.x * scale_x_, offset_.y + position.y * scale_y_};
}

LayoutPosition Projection::to_layout(SurfacePosition position) const {
    return grid_.to_layout(to_pixels(position));
}

SurfacePosition Projection::to_surface(LayoutPosition position) const {
    const PixelPosition pixel = grid_.to_pixels(position) - offset_;
    return {pixel.x / scale_x_, pixel.y / scale_y_};
}

} // namespace wlfit
