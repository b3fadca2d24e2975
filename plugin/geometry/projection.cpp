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

Projection Projection::scaled(const Grid &grid, const SurfaceArea &source, const PixelRect &content,
                              Transform rotation) {
    const auto size = turned(fractional(content.size()), rotation);
    // Where the source's top left corner lands.
    const PixelPoint corner =
        content.origin() + turned(PixelRect{}, rotation, turned(content.size(), rotation)).origin();
    Projection projection;
    projection.grid_ = grid;
    projection.rotation_ = rotation;
    projection.scale_x_ = size.width / source.width;
    projection.scale_y_ = size.height / source.height;
    projection.offset_ = fractional(corner) - projection.to_pixels(source.origin());
    return projection;
}

Size<SurfaceSpace, double> Projection::factors() const {
    return {scale_x_ / grid_.scale, scale_y_ / grid_.scale};
}

Projection Projection::placed_at(const Grid &grid, LayoutPoint origin) const {
    Projection projection;
    projection.grid_ = grid;
    projection.rotation_ = rotation_;
    projection.offset_ = grid.to_pixels(fractional(origin));
    projection.scale_x_ = factors().width * grid.scale;
    projection.scale_y_ = factors().height * grid.scale;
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
    const auto pixels =
        spanning(to_pixels(area.origin()), to_pixels(SurfacePosition{area.right(), area.bottom()}));
    return PixelRect::from_edges(floor_to_whole(pixels.x + noise), floor_to_whole(pixels.y + noise),
                                 floor_to_whole(pixels.right() + noise),
                                 floor_to_whole(pixels.bottom() + noise));
}

PixelPosition Projection::to_pixels(SurfacePosition position) const {
    return offset_ +
           rotated(PixelPosition{position.x * scale_x_, position.y * scale_y_}, rotation_);
}

LayoutPosition Projection::to_layout(SurfacePosition position) const {
    return grid_.to_layout(to_pixels(position));
}

SurfacePosition Projection::to_surface(LayoutPosition position) const {
    const PixelPosition pixel = rotated(grid_.to_pixels(position) - offset_, inverse(rotation_));
    return {pixel.x / scale_x_, pixel.y / scale_y_};
}

SurfaceArea Projection::area_to_surface(const LayoutArea &area) const {
    return spanning(to_surface(area.origin()), to_surface({area.right(), area.bottom()}));
}

} // namespace wlfit
