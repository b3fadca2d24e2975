#include "input/drag_icon.hpp"

#include "scene/surface_state.hpp"

namespace wlfit {

DragIcon::DragIcon(Roles &roles, const OutputGrids &grids, wlr_drag_icon *icon,
                   const LayoutContext &origin, std::function<void()> destroy)
    : Role(roles), grids_(grids), origin_(origin.unbounded()) {
    set_surface(icon->surface);
    destroy_.connect(icon->events.destroy, std::move(destroy));
}

std::optional<LayoutParams> DragIcon::layout_params(bool /*wants_reports*/) {
    if (!surface()->mapped) {
        return std::nullopt;
    }
    const LayoutPoint pointer = tree()->origin();
    // wlroots adds up the surface's offsets in the position of its node.
    const wlr_scene_node &stock = *tree()->nodes().stock;
    LayoutParams params{.context = origin_,
                        .fitting = {.geometry = geometry_of(requests(), *surface())},
                        .scales_with_parent = true,
                        .is_popup = true,
                        .takes_input = false};
    const Grid grid = grids_.of(output_at(tree()->scene(), LayoutRect::at(pointer, {1, 1})));
    params.context.projection =
        origin_.projection.placed_at(grid, pointer).moved({stock.x, stock.y});
    return params;
}

} // namespace wlfit
