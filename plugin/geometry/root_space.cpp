#include "geometry/root_space.hpp"

namespace wlfit {
namespace {

int64_t times(int64_t length, double factor) {
    return floor_to_whole(static_cast<double>(length) * factor + 0.5);
}

} // namespace

RootRect RootMap::to_root(const LayoutRect &shown, RootSize size) const {
    const LayoutSize screen = turned(output.size(), rotation);
    const LayoutRect upright = turned_back(shown.moved(-output.origin()), rotation, screen);
    return {output.right() - times(screen.width - upright.right(), 1 / zoom) - size.width,
            output.bottom() - times(screen.height - upright.bottom(), 1 / zoom) - size.height,
            size.width, size.height};
}

LayoutRect RootMap::to_layout(const RootRect &real, LayoutSize size) const {
    const LayoutSize screen = turned(output.size(), rotation);
    const LayoutSize own = turned(size, rotation);
    const LayoutRect upright{screen.width - times(output.right() - real.right(), zoom) - own.width,
                             screen.height - times(output.bottom() - real.bottom(), zoom) -
                                 own.height,
                             own.width, own.height};
    return turned(upright, rotation, screen).moved(output.origin());
}

std::optional<LayoutRect> RootMap::after_step(const X11Boxes &from, const RootRect &asked,
                                              LayoutSize size) const {
    if (asked.origin() != from.real.origin() && !asked.contains(center_of(from.real))) {
        return std::nullopt;
    }
    const LayoutPosition step =
        rotated(fractional(same_in<LayoutSpace>(asked.origin() - from.real.origin())), rotation);
    return LayoutRect::at(from.shown.origin() + LayoutPoint{floor_to_whole(step.x * zoom + 0.5),
                                                            floor_to_whole(step.y * zoom + 0.5)},
                          size);
}

bool RootMap::is_centered(const RootRect &asked, const LayoutRect &usable, RootSize slack) const {
    constexpr RootSize frame{8, 48};
    const auto is_on = [&](const LayoutRect &area) {
        const LayoutPoint off = same_in<LayoutSpace>(center_of(asked)) - center_of(area);
        return std::abs(off.x) <= std::max(frame.width, slack.width) &&
               std::abs(off.y) <= std::max(frame.height, slack.height);
    };
    return is_on(output) || is_on(usable);
}

LayoutRect RootMap::after_jump(const RootRect &asked, LayoutSize size) const {
    const LayoutRect remembered = to_layout(asked, size);
    return output.grown(ceil_to_whole(zoom)).contains(remembered)
               ? remembered
               : LayoutRect::at(same_in<LayoutSpace>(asked.origin()), size);
}

std::optional<RootPoint> nearest_outside(RootPoint point, std::span<const RootRect> boxes,
                                         const RootRect &bounds) {
    const auto is_free = [&](RootPoint candidate) {
        return bounds.contains(candidate) && std::ranges::none_of(boxes, [&](const RootRect &box) {
                   return box.contains(candidate);
               });
    };
    if (is_free(point)) {
        return point;
    }
    std::optional<RootPoint> nearest;
    int64_t least = INT64_MAX;
    for (const RootRect &box : boxes) {
        for (const RootPoint candidate : {RootPoint{box.x - 1, point.y},
                                          {box.right(), point.y},
                                          {point.x, box.y - 1},
                                          {point.x, box.bottom()}}) {
            const int64_t distance =
                std::abs(candidate.x - point.x) + std::abs(candidate.y - point.y);
            if (distance < least && is_free(candidate)) {
                least = distance;
                nearest = candidate;
            }
        }
    }
    return nearest;
}

} // namespace wlfit
