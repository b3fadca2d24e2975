// The icon of a drag that began on a surface whose cursor is scaled. It is scaled likewise.
#pragma once

#include "scene/output_grids.hpp"
#include "window/role.hpp"

namespace wlfit {

class DragIcon : public Role {
public:
    DragIcon(Roles &roles, const OutputGrids &grids, wlr_drag_icon *icon,
             const LayoutContext &origin, std::function<void()> destroy);

private:
    std::optional<LayoutParams> layout_params(bool wants_reports) override;

    const OutputGrids &grids_;
    LayoutContext origin_;
    Listener destroy_;
};

} // namespace wlfit
