// The parts that nothing calls. Each is the one job of the file that is named for it.
#pragma once

#include "kiosk/owned.hpp"

namespace wlfit::kiosk {

struct Kiosk;

// output/
std::unique_ptr<Part> make_displays(Kiosk &kiosk);
std::unique_ptr<Part> make_output_management(Kiosk &kiosk);
std::unique_ptr<Part> make_screen(Kiosk &kiosk);

// input/
std::unique_ptr<Part> make_constraints(Kiosk &kiosk);
std::unique_ptr<Part> make_devices(Kiosk &kiosk);
std::unique_ptr<Part> make_tablets(Kiosk &kiosk);
std::unique_ptr<Part> make_touch(Kiosk &kiosk);
std::unique_ptr<Part> make_transfer(Kiosk &kiosk);

// parent/
std::unique_ptr<Part> make_backend_windows(Kiosk &kiosk);

// shell/
std::unique_ptr<Part> make_decorations(Kiosk &kiosk);
std::unique_ptr<Part> make_foreign_toplevel(Kiosk &kiosk);
std::unique_ptr<Part> make_xdg_shell(Kiosk &kiosk);
// Null if Xwayland cannot start.
std::unique_ptr<Part> make_xwayland(Kiosk &kiosk);

} // namespace wlfit::kiosk
