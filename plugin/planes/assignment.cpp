// Every plane lies above the composited frame. So a surface can leave that frame only together
// with all that overlaps it from above: its group. Groups get planes whole, largest surface first.
//
// With two planes, for content under a subtitle, and a clock in a bar: the content is largest and
// takes both planes with the subtitle; the clock is composited. With one plane that group does not
// fit, and the larger of subtitle and clock gets it.
#include "planes/assignment.hpp"

namespace wlfit::planes {
namespace {

// A plane has no filter setting here. It interpolates, with too few taps to shrink far.
bool can_filter(const Item &item) {
    const BufferSize from = item.shape.from.size();
    const PixelSize to = item.shape.to.size();
    return same_in<PixelSpace>(from) == to ||
           (item.filter == Filter::linear && from.width <= 2 * to.width &&
            from.height <= 2 * to.height);
}

std::optional<Reason> obstacle_of(const Device &device, const Item &item) {
    if (item.shape.surface == nullptr) {
        return Reason::not_drawn;
    }
    if (item.obstacle) {
        return item.obstacle;
    }
    if (!can_filter(item)) {
        return Reason::filter;
    }
    if (!device.formats.empty() && std::ranges::count(device.formats, item.shape.format) == 0) {
        return Reason::format;
    }
    return std::nullopt;
}

std::vector<size_t> group_of(const Stack &stack, size_t lowest) {
    std::vector<size_t> group{lowest};
    for (size_t above = lowest + 1; above < stack.size(); above++) {
        if (std::ranges::any_of(group, [&](size_t i) { return overlap(stack[i], stack[above]); })) {
            group.push_back(above);
        }
    }
    return group;
}

} // namespace

std::vector<Reason> assign(const Device &device, const Stack &stack) {
    std::vector<Reason> reasons(stack.size(), device.unusable.value_or(Reason::out_of_planes));
    if (device.unusable) {
        return reasons;
    }

    std::vector<size_t> free;
    for (size_t i = 0; i < stack.size(); i++) {
        if (const std::optional<Reason> obstacle = obstacle_of(device, stack[i])) {
            reasons[i] = *obstacle;
        } else {
            free.push_back(i);
        }
    }
    std::ranges::stable_sort(free, std::greater{}, [&](size_t i) {
        return stack[i].shape.to.width * stack[i].shape.to.height;
    });

    size_t planes_left = device.planes;
    for (const size_t i : free) {
        std::vector<size_t> group = group_of(stack, i);
        std::erase_if(group, [&](size_t member) { return is_on_plane(reasons[member]); });
        const auto is_stuck = [&](size_t member) {
            return reasons[member] != Reason::out_of_planes;
        };
        if (std::ranges::any_of(group, is_stuck)) {
            reasons[i] = Reason::covered;
        } else if (group.size() <= planes_left) {
            planes_left -= group.size();
            for (const size_t member : group) {
                reasons[member] = stack[member].is_copy ? Reason::copied : Reason::zero_copy;
            }
        }
    }
    return reasons;
}

} // namespace wlfit::planes
