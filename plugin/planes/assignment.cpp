// If planes can take all that shows, the lowest surface gets the primary plane, and no composited
// frame is shown. Otherwise that frame has the primary plane, and every overlay lies above it. So a
// surface can leave the frame only together with all that overlaps it from above: its group.
// Groups get overlays whole, largest surface first.
//
// Take content under a subtitle, with a clock in a blue bar. With two overlays, the content is
// largest and takes both with the subtitle; the clock is composited. With one, that group does not
// fit, and the larger of subtitle and clock gets it.
#include "planes/assignment.hpp"

#include <set>
#include <string_view>

#include <drm_fourcc.h>

namespace wlfit::planes {
namespace {

// Planes that look alike can differ, as in having a scaler. Most refusals hold for all.
constexpr int most_planes_tried = 4;
// A client can make any number.
constexpr size_t most_groups_tried = 8;

bool has(const auto &values, const auto &value) {
    return std::ranges::count(values, value) > 0;
}

bool overlap(const Shape &a, const Shape &b) {
    return !a.to.cut_to(b.to).empty();
}

// Over the black behind a primary plane, premultiplied pixels look the same with no alpha.
Shape shape_on(const Plane &plane, Shape shape) {
    if (shape.opaque || plane.is_primary) {
        shape.format.fourcc = without_alpha(shape.format.fourcc);
    }
    return shape;
}

std::optional<Reason> misfit(const Device &device, const Plane &plane, const Item &item) {
    const Shape &shape = item.shape;
    if (!shape.takes_any_plane() && (shape.filter != Filter::nearest || !plane.has_nearest)) {
        return Reason::filter;
    }
    if (!plane.formats.empty() && !has(plane.formats, shape_on(plane, shape).format)) {
        return Reason::format;
    }
    if (is_yuv(shape.format.fourcc) && !has(plane.conversions, shape.yuv)) {
        return Reason::color;
    }
    if (!has(plane.transforms, shape.transform)) {
        return Reason::transform;
    }
    const int64_t side =
        std::min({shape.from.width, shape.from.height, shape.to.width, shape.to.height});
    return side < plane.least_side ? Reason::too_small : objection_to(device, plane, item);
}

// Empty if some plane might take it.
std::optional<Reason> obstacle_of(const Device &device, const Item &item) {
    if (item.shape.surface != nullptr && item.obstacle != Reason::turned_off &&
        !item.trusts_device && !device.is_listed()) {
        return Reason::unlisted_driver;
    }
    if (item.obstacle || item.shape.surface == nullptr) {
        return item.obstacle.value_or(Reason::not_drawn);
    }
    std::optional<Reason> obstacle = Reason::no_planes;
    for (auto plane = device.planes.begin(); obstacle && plane != device.planes.end(); ++plane) {
        obstacle = misfit(device, *plane, item);
    }
    return obstacle;
}

std::set<size_t> group_of(const Stack &stack, size_t lowest) {
    std::set<size_t> group{lowest};
    for (size_t above = lowest + 1; above < stack.size(); above++) {
        const auto is_under = [&](size_t i) { return overlap(stack[i].shape, stack[above].shape); };
        if (std::ranges::any_of(group, is_under)) {
            group.insert(above);
        }
    }
    return group;
}

class Search {
public:
    Search(const Device &device, const Stack &stack,
           const std::function<bool(const Placements &)> &test)
        : device_(device), stack_(stack), test_(test) {}

    // Gives the plan just these items on planes, or leaves it and returns why not.
    std::optional<Reason> place(const std::set<size_t> &items, bool with_primary, Plan &plan) {
        Placements placements;
        for (const size_t item : items) {
            if (const std::optional<Reason> why = add(item, with_primary, placements)) {
                return why;
            }
        }
        for (const size_t item : items) {
            const bool is_copy = stack_[item].is_copy;
            plan.reasons[item] = is_copy ? Reason::copied : Reason::zero_copy;
            if (with_primary && item == 0) {
                plan.reasons[item] = is_copy ? Reason::copied_primary : Reason::zero_copy_primary;
            }
        }
        plan.placements = std::move(placements);
        return std::nullopt;
    }

private:
    std::optional<Reason> add(size_t item, bool with_primary, Placements &placements) {
        const Shape &shape = stack_[item].shape;
        const bool wants_primary = with_primary && item == 0;
        if (device_.tears && !wants_primary) {
            return Reason::tearing;
        }
        int tries = 0;
        for (const Plane &plane : device_.planes) {
            const int64_t zpos =
                std::max(plane.lowest, placements.empty() ? 0 : placements.back().zpos + 1);
            const auto is_in_the_way = [&](const Placement &other) {
                const bool is_overlay = !with_primary || other.item != 0;
                return other.plane == plane.id ||
                       (!device_.has_order && is_overlay && overlap(other.shape, shape));
            };
            if (plane.is_primary != wants_primary || plane.is_taken ||
                misfit(device_, plane, stack_[item]) ||
                (device_.has_order && zpos > plane.highest) ||
                std::ranges::any_of(placements, is_in_the_way)) {
                continue;
            }
            placements.push_back({item, plane.id, zpos, shape_on(plane, shape)});
            if (test_(placements)) {
                return std::nullopt;
            }
            placements.pop_back();
            if (++tries == most_planes_tried) {
                break;
            }
        }
        if (tries > 0) {
            return Reason::refused;
        }
        return device_.has_overlays() ? Reason::out_of_planes : Reason::no_planes;
    }

    const Device &device_;
    const Stack &stack_;
    const std::function<bool(const Placements &)> &test_;
};

} // namespace

// A fourcc spells its channels, and names those of its first word first.
uint32_t without_alpha(uint32_t fourcc) {
    for (const int shift : {0, 8}) {
        if ((fourcc >> shift & 0xff) == 'A') {
            return fourcc ^ uint32_t { 'A' ^ 'X' } << shift;
        }
    }
    return fourcc;
}

bool is_yuv(uint32_t fourcc) {
    return has(std::string_view("NPQSUVY"), static_cast<char>(fourcc)) ||
           has(std::string_view("VY"), static_cast<char>(fourcc >> 8));
}

// Every display takes a linear buffer on every plane, but NVIDIA's renderers cannot draw into one.
std::optional<uint64_t> common_modifier(const std::vector<uint64_t> &drawn,
                                        const std::vector<uint64_t> &shown) {
    std::vector<uint64_t> choices{DRM_FORMAT_MOD_LINEAR};
    std::ranges::remove_copy(drawn, std::back_inserter(choices), DRM_FORMAT_MOD_INVALID);
    choices.push_back(DRM_FORMAT_MOD_INVALID);
    const auto found = std::ranges::find_if(
        choices, [&](uint64_t modifier) { return has(drawn, modifier) && has(shown, modifier); });
    return found != choices.end() ? std::optional(*found) : std::nullopt;
}

bool Device::has_overlays() const {
    return !unusable && !std::ranges::all_of(planes, &Plane::is_primary);
}

bool Shape::is_scaled() const {
    return same_in<PixelSpace>(turned(from.size(), transform)) != to.size();
}

bool Shape::is_shrunk() const {
    const BufferSize source = turned(from.size(), transform);
    return source.width > to.width || source.height > to.height;
}

// It interpolates, with too few taps to shrink far.
bool Shape::takes_any_plane() const {
    const BufferSize source = turned(from.size(), transform);
    return filter == Filter::linear ? source.width <= 2 * to.width && source.height <= 2 * to.height
                                    : filter != Filter::detail && !is_scaled();
}

std::optional<Reason> objection_to(const Device &device, const Plane &plane, const Item &item) {
    if (item.trusts_device || device.driver == nullptr) {
        return std::nullopt;
    }
    return device.is_listed() ? device.driver->objection(device, plane, item.shape)
                              : Reason::unlisted_driver;
}

Plan assign(const Device &device, const Stack &stack,
            const std::function<bool(const Placements &)> &test) {
    Plan plan{std::vector(stack.size(), device.unusable.value_or(Reason::out_of_planes))};
    std::vector<size_t> free;
    for (size_t i = 0; i < stack.size(); i++) {
        if (device.unusable && stack[i].obstacle != Reason::turned_off) {
            continue;
        }
        if (const std::optional<Reason> obstacle = obstacle_of(device, stack[i])) {
            plan.reasons[i] = *obstacle;
        } else {
            free.push_back(i);
        }
    }

    Search search(device, stack, test);
    std::optional<Reason> not_all;
    if (free.size() == stack.size()) {
        not_all = search.place({free.begin(), free.end()}, true, plan);
        if (!not_all) {
            return plan;
        }
    }

    std::ranges::stable_sort(free, std::greater{}, [&](size_t i) {
        return stack[i].shape.to.width * stack[i].shape.to.height;
    });
    free.resize(std::min(free.size(), most_groups_tried));
    std::set<size_t> placed;
    for (const size_t i : free) {
        std::set<size_t> group = group_of(stack, i);
        const auto stuck = std::ranges::find_if(
            group, [&](size_t member) { return obstacle_of(device, stack[member]).has_value(); });
        if (stuck != group.end()) {
            const bool is_cursor = plan.reasons[*stuck] == Reason::software_cursor;
            plan.reasons[i] = is_cursor ? Reason::software_cursor : Reason::covered;
        } else if (!placed.contains(i)) {
            group.insert(placed.begin(), placed.end());
            if (const std::optional<Reason> why = search.place(group, false, plan)) {
                const bool had_only_primary = why == Reason::no_planes && i == 0;
                plan.reasons[i] = had_only_primary ? not_all.value_or(*why) : *why;
            } else {
                placed = std::move(group);
            }
        }
    }
    return plan;
}

} // namespace wlfit::planes
