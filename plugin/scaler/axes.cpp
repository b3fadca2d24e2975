#include "scaler/axes.hpp"

namespace wlfit::scaler {

Axes split_into_axes(const BufferArea &from, const BufferRect &readable, Transform transform,
                     const PixelRect &to, Filter filter, float sharpness) {
    const bool swapped = swaps_axes(transform);
    const auto upright = turned(from.size(), transform);
    const auto pixels = fractional(to.size());
    if (filter == Filter::detail &&
        (upright.width > 2 * pixels.width || upright.height > 2 * pixels.height)) {
        filter = Filter::linear;
    }
    // An axis runs backward if the source's first pixel lands at its far end.
    const BufferRect corner = turned(BufferRect{0, 0, 1, 1}, transform, BufferSize{2, 2});
    const auto axis = [&](bool along_y, Span span, bool reversed) {
        return along_y ? Axis({from.y, from.height}, {readable.y, readable.height}, span, reversed,
                              filter, sharpness)
                       : Axis({from.x, from.width}, {readable.x, readable.width}, span, reversed,
                              filter, sharpness);
    };
    return {swapped, axis(swapped, {to.x, to.width}, corner.x != 0),
            axis(!swapped, {to.y, to.height}, corner.y != 0)};
}

} // namespace wlfit::scaler
