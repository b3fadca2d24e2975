// The parent's tablets, which wlroots' backend reads. It divides their positions by the window's
// pixels, where it should by the surface's size.
#include "kiosk/parent/parts.hpp"

extern "C" {
#include <wlr/backend/wayland.h>
#include <wlr/types/wlr_tablet_tool.h>
}

namespace wlfit::kiosk {
namespace {

class ParentTablets : public Part {
public:
    explicit ParentTablets(const Nest &nest) : window_(nest.window) {
        hooks_.on(nest.kiosk.server.new_input, [this](wlr_input_device *device) {
            if (device->type == WLR_INPUT_DEVICE_TABLET && wlr_input_device_is_wl(device)) {
                auto &events = wlr_tablet_from_input_device(device)->events;
                Hooks &hooks = tablets_.add();
                correct<wlr_tablet_tool_proximity_event>(hooks, events.proximity);
                correct<wlr_tablet_tool_axis_event>(hooks, events.axis);
                hooks.on(device->events.destroy, [&] { tablets_.remove(hooks); });
            }
        });
    }

private:
    template <class Event> void correct(Hooks &hooks, wl_signal &signal) {
        hooks.first_on(signal, [this](Event *event) {
            event->x *= window_.scale();
            event->y *= window_.scale();
        });
    }

    ParentWindow &window_;
    Collection<Hooks> tablets_;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<Part> make_parent_tablets(const Nest &nest) {
    return std::make_unique<ParentTablets>(nest);
}

} // namespace wlfit::kiosk
