// The windows that a backend of wlroots opens by itself, on a Wayland or an X11 desktop.
#include "kiosk/kiosk.hpp"
#include "kiosk/parts.hpp"

extern "C" {
#include <wlr/backend/wayland.h>
#if WLR_HAS_X11_BACKEND
#include <wlr/backend/x11.h>
#endif
}

namespace wlfit::kiosk {
namespace {

// Returns false if the output is no window.
bool set_title(wlr_output *output, const char *title) {
    if (wlr_output_is_wl(output)) {
        wlr_wl_output_set_title(output, title);
        return true;
    }
#if WLR_HAS_X11_BACKEND
    if (wlr_output_is_x11(output)) {
        wlr_x11_output_set_title(output, title);
        return true;
    }
#endif
    return false;
}

class BackendWindows : public Part {
public:
    explicit BackendWindows(Kiosk &kiosk) {
        hooks_.on(kiosk.server.new_output,
                  [this](wlr_output *output) { is_nested_ = set_title(output, "wlfit-kiosk"); });
        hooks_.on(kiosk.outputs.change, [&] {
            // An unplugged screen may come back; a closed window will not.
            if (is_nested_ && kiosk.outputs.all().empty()) {
                kiosk.server.quit.emit();
            }
        });
    }

private:
    bool is_nested_ = false;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<Part> make_backend_windows(Kiosk &kiosk) {
    return std::make_unique<BackendWindows>(kiosk);
}

} // namespace wlfit::kiosk
