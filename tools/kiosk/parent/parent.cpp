#include "kiosk/parent/parent.hpp"

#include "kiosk/parent/parts.hpp"

namespace wlfit::kiosk {
namespace {

class Nested : public Part {
public:
    Nested(Kiosk &kiosk, Connection &parent) : window_(kiosk, parent) {
        for (const auto make : {
                 make_pacing,
                 make_stand_in,
                 make_seat,
                 make_parent_tablets,
                 make_idle_inhibit,
                 make_activation,
#if HAS_TOPLEVEL_ICON
                 make_icon,
#endif
             }) {
            parts_.push_back(make({kiosk, parent, window_}));
        }
        // A parent may tell the real size and scale only once the window shows. The program is to
        // start with those, and with the seat's devices.
        wl_display_roundtrip(parent.display());
        wl_display_roundtrip(parent.display());
    }

private:
    ParentWindow window_;
    std::vector<std::unique_ptr<Part>> parts_;
};

} // namespace

std::unique_ptr<Part> open_window(Kiosk &kiosk, Connection &parent) {
    return std::make_unique<Nested>(kiosk, parent);
}

} // namespace wlfit::kiosk
