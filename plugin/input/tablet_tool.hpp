// One tablet tool. Only a motion says whether it is over the content or a bar, so coming into
// proximity of a scaled surface waits for one.
#pragma once

#include "geometry/space.hpp"
#include "wlr/listener.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit {

class Desktop;
class Input;

class TabletTool {
public:
    TabletTool(Desktop &desktop, Input &input, wlr_tablet_v2_tablet_tool *tool);

    void approach(wlr_tablet_v2_tablet *tablet, wlr_surface *surface);
    void move(LayoutPosition host);

private:
    Desktop &desktop_;
    Input &input_;
    wlr_tablet_v2_tablet_tool *tool_;
    // Set from an approach to a scaled surface until the next motion.
    wlr_tablet_v2_tablet *tablet_ = nullptr;
    Weak<wlr_surface> approached_;
    Listener tablet_destroy_;
    Listener destroy_;
};

} // namespace wlfit
