#include "window/growth_with_output.hpp"

namespace wlfit {

LayoutSize GrowthWithOutput::size_on(const wlr_scene_output *output, const Grid &grid,
                                     const LayoutRect &box, const Configure &configure) {
    if (output == nullptr || !(configure.fullscreen || configure.maximized) ||
        configure.size != box.size()) {
        reset();
        return box.size();
    }
    if (!configured_on_ || configured_on_->output != output->output ||
        configured_on_->configure != configure) {
        // The nearest output stands in for one that is off, and its size says nothing.
        if (box.cut_to(grid_of(*output).box()).empty()) {
            reset();
            return box.size();
        }
        configured_on_ = {output->output, grid_of(*output).box().size(), configure};
    }
    const auto follow = [](int64_t side, int64_t before, int64_t after) {
        return std::clamp<int64_t>(side + after - before, 1, max_target_side);
    };
    return {follow(box.width, configured_on_->size.width, grid.box().width),
            follow(box.height, configured_on_->size.height, grid.box().height)};
}

} // namespace wlfit
