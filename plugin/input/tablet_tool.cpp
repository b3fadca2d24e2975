#include "input/tablet_tool.hpp"

#include "input/coordinates.hpp"

namespace wlfit {

TabletTool::TabletTool(const ScaledSurfaces &surfaces, const Registry<wlr_seat, Pointer> &pointers,
                       Xwayland &xwayland, wlr_tablet_v2_tablet_tool *tool,
                       std::function<void()> destroy)
    : surfaces_(surfaces), pointers_(pointers), xwayland_(xwayland), tool_(tool) {
    destroy_.connect_first(tool->wlr_tool->events.destroy, std::move(destroy));
}

void TabletTool::approach(wlr_tablet_v2_tablet *tablet, wlr_surface *surface) {
    if (surfaces_.find(surface) == nullptr) {
        approached_.reset();
        wlr_tablet_v2_tablet_tool_notify_proximity_in(tool_, tablet, surface);
        return;
    }
    tablet_ = tablet;
    approached_.reset(surface);
    tablet_destroy_.connect_first(tablet->wlr_device->events.destroy, [this] {
        approached_.reset();
        tablet_destroy_.disconnect();
    });
}

void TabletTool::move(LayoutPosition host) {
    wlr_surface *approached = approached_.get();
    approached_.reset();
    wlr_surface *surface = approached != nullptr ? approached : tool_->focused_surface;
    if (tool_->is_down) {
        pointers_.for_each([&](const Pointer &each) { host = each.from_corner(surface, host); });
    }
    if (!tool_->is_down && is_on_bar(surfaces_, surface, host)) {
        wlr_tablet_v2_tablet_tool_notify_proximity_out(tool_);
        return;
    }
    if (approached != nullptr) {
        wlr_tablet_v2_tablet_tool_notify_proximity_in(tool_, tablet_, approached);
    }
    const SurfacePosition client =
        xwayland_.aim(tool_->focused_surface,
                      for_client(surfaces_, surface, host, tool_->focused_surface), tool_->is_down);
    wlr_tablet_v2_tablet_tool_notify_motion(tool_, client.x, client.y);
}

} // namespace wlfit
