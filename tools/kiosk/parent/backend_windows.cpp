// The windows that a backend of wlroots opens by itself: on an X11 desktop, or several on Wayland.
#include "kiosk/failure.hpp"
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

struct Kind {
    bool (*includes)(wlr_output *output);
    void (*set_title)(wlr_output *output, const char *title);
    wlr_output *(*open)(wlr_backend *backend);
    const char *name;
};

constexpr Kind kinds[] = {
    {wlr_output_is_wl, wlr_wl_output_set_title, wlr_wl_output_create,
     "with WLR_BACKENDS or WLR_WL_OUTPUTS as they are"},
#if WLR_HAS_X11_BACKEND
    {wlr_output_is_x11, wlr_x11_output_set_title, wlr_x11_output_create, "on an X11 desktop"},
#endif
};

class BackendWindows : public Part {
public:
    explicit BackendWindows(Kiosk &kiosk)
        : kiosk_(kiosk), close_(kiosk.server.loop, [this] { pass_close_on(); }) {
        hooks_.on(kiosk.server.new_output, [this](wlr_output *output) { add(output); });
        hooks_.on(kiosk.windows.on_focus, [this] { rename(); });
        hooks_.on(kiosk.windows.on_rename, [this] { rename(); });
        hooks_.on(kiosk.outputs.change, [this] {
            if (kind_ != nullptr && kiosk_.outputs.all().empty()) {
                close_.run_soon();
            }
        });
    }

private:
    void add(wlr_output *output) {
        for (const Kind &kind : kinds) {
            if (!kind.includes(output)) {
                continue;
            }
            kind.set_title(output, "wlfit-kiosk");
            if (std::exchange(kind_, &kind) == nullptr) {
                say(std::string(kind.name) +
                    ", mouse look stops at the window's edge, and the clipboard, the keyboard "
                    "layout, fullscreen and idle inhibition are not passed on");
                backend_ = output->backend;
                backend_hooks_.on(backend_->events.destroy, [this] {
                    backend_ = nullptr;
                    backend_hooks_.clear();
                });
            }
        }
    }

    void rename() {
        const Window *window = kiosk_.windows.main();
        for (const Output &output : kiosk_.outputs.all()) {
            if (window != nullptr && kind_ != nullptr && kind_->includes(output.wlr)) {
                kind_->set_title(output.wlr, shortened(window->title()).c_str());
            }
        }
    }

    // The backend has closed the window already, so the program's answer needs a new one.
    void pass_close_on() {
        Window *window = kiosk_.windows.main();
        if (window != nullptr && backend_ != nullptr && kind_->open(backend_) != nullptr) {
            rename();
            window->close();
        } else {
            kiosk_.server.quit.emit();
        }
    }

    Kiosk &kiosk_;
    const Kind *kind_ = nullptr; // null on a console
    wlr_backend *backend_ = nullptr;
    Task close_;
    Hooks backend_hooks_;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<Part> make_backend_windows(Kiosk &kiosk) {
    return std::make_unique<BackendWindows>(kiosk);
}

} // namespace wlfit::kiosk
