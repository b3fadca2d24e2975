// One tablet tool. Only a motion says whether it is over the content or a bar, so coming into
// proximity of a scaled surface waits for one.
#pragma once

#include "input/pointer.hpp"

namespace wlfit {

class TabletTool {
public:
    TabletTool(const ScaledSurfaces &surfaces, const Registry<wlr_seat, Pointer> &pointers,
               Xwayland &xwayland, wlr_tablet_v2_tablet_tool *tool, std::function<void()> destroy);

    void approach(wlr_tablet_v2_tablet *tablet, wlr_surface *surface);
    void move(LayoutPosition host);

private:
    const ScaledSurfaces &surfaces_;
    const Registry<wlr_seat, Pointer> &pointers_;
    Xwayland &xwayland_;
    wlr_tablet_v2_tablet_tool *tool_;
    // Set from an approach to a scaled surface until the next motion.
    wlr_tablet_v2_tablet *tablet_ = nullptr;
    Weak<wlr_surface> approached_;
    Listener tablet_destroy_;
    Listener destroy_;
};

} // namespace wlfit
