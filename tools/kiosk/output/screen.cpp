// The monitors that clients are told of.
#include "kiosk/kiosk.hpp"
#include "kiosk/parts.hpp"

extern "C" {
#include <wlr/types/wlr_xdg_output_v1.h>
}

namespace wlfit::kiosk {

std::unique_ptr<Part> make_screen(Kiosk &kiosk) {
    checked(wlr_xdg_output_manager_v1_create(kiosk.server.display, kiosk.server.layout));
    return nullptr;
}

} // namespace wlfit::kiosk
