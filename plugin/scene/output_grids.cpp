#include "scene/output_grids.hpp"

namespace wlfit {
namespace {

// The area in common, or less than zero by the distance between them.
int64_t closeness(const LayoutRect &a, const LayoutRect &b) {
    const int64_t across = std::min(a.right(), b.right()) - std::max(a.x, b.x);
    const int64_t down = std::min(a.bottom(), b.bottom()) - std::max(a.y, b.y);
    return across > 0 && down > 0 ? across * down
                                  : std::min<int64_t>(across, 0) + std::min<int64_t>(down, 0);
}

} // namespace

const wlr_scene_output *output_at(const wlr_scene &scene, const LayoutRect &box) {
    const wlr_scene_output *best = nullptr;
    int64_t best_closeness = INT64_MIN;
    wlr_scene_output *each = nullptr;
    wl_list_for_each(each, &scene.outputs, link) {
        const int64_t score = closeness(grid_of(*each).box(), box);
        if (each->output->enabled && score > best_closeness) {
            best = each;
            best_closeness = score;
        }
    }
    return best;
}

Grid OutputGrids::of(const wlr_scene_output *output) const {
    if (output == nullptr) {
        return {};
    }
    return output == previewed_ ? preview_ : grid_of(*output);
}

} // namespace wlfit
