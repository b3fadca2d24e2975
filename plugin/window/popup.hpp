// xdg popups. Each scales with its parent.
#pragma once

#include "scene/limits.hpp"
#include "scene/output_grids.hpp"
#include "window/role.hpp"

namespace wlfit {

class Popup : public Role {
public:
    Popup(Roles &roles, const OutputGrids &grids, ClientCounter &counter, wlr_xdg_popup *popup,
          std::function<void()> destroy);

    const Role *leader() const override { return roles().find(popup_->parent); }

private:
    std::optional<LayoutParams> layout_params(bool wants_reports) override;

    const OutputGrids &grids_;
    wlr_xdg_popup *popup_;
    ClientCounter::Mark mark_;
    Listener destroy_;
};

class Popups {
public:
    Popups(Roles &roles, const ScaledSurfaces &scaled, const OutputGrids &grids);

    // Null if the popup is left to wlroots.
    Popup *add(wlr_xdg_popup *popup);
    // Turns a box in the host's coordinates for a popup's window into the client's.
    wlr_box box_for_client(const wlr_xdg_popup &popup, const wlr_box &box) const;

private:
    void update_children_of(wlr_surface *parent) const;

    Roles &roles_;
    const ScaledSurfaces &scaled_;
    const OutputGrids &grids_;
    ClientCounter counter_;
    Registry<wlr_xdg_popup, Popup> all_;
    Listener rescale_;
};

} // namespace wlfit
