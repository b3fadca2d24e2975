// X11 programs. Xwayland starts when the first one connects.
#include "kiosk/input/cursor_theme.hpp"
#include "kiosk/kiosk.hpp"
#include "kiosk/parts.hpp"
#include "kiosk/shell/x11_icon.hpp"

#include <xcb/xcb.h>
#include <xcb/xcb_ewmh.h>
#include <xcb/xcb_icccm.h>

extern "C" {
#define class class_name // NOLINT(clang-diagnostic-keyword-macro)
#include <wlr/xwayland.h>
#undef class
}

namespace wlfit::kiosk {
namespace {

#if WLR_VERSION_MINOR >= 19
bool menu_wants_focus(const wlr_xwayland_surface *wlr) {
    return wlr_xwayland_surface_override_redirect_wants_focus(wlr);
}
void set_maximized(wlr_xwayland_surface *wlr, bool is_maximized) {
    wlr_xwayland_surface_set_maximized(wlr, is_maximized, is_maximized);
}
#else
constexpr auto menu_wants_focus = wlr_xwayland_or_surface_wants_focus;
constexpr auto set_maximized = wlr_xwayland_surface_set_maximized;
#endif

// It has a tree while it is mapped. One that is override-redirect, such as a menu, places itself
// and is not listed among the windows.
class X11Window : public Window {
public:
    X11Window(Kiosk &kiosk, Collection<X11Window> &all, wlr_xwayland *xwayland,
              wlr_xwayland_surface *wlr)
        : kiosk_(kiosk), wlfit_(kiosk.server.wlfit), xwayland_(xwayland), wlr_(wlr) {
        Windows &windows = kiosk.windows;
        auto &events = wlr->events;
        hooks_.on(events.associate, [this] {
            surface_hooks_.on(wlr_->surface->events.map, [this] { map(); });
            surface_hooks_.on(wlr_->surface->events.unmap, [this] { unmap(); });
        });
        hooks_.on(events.dissociate, [this] { surface_hooks_.clear(); });
        hooks_.on(events.destroy, [&] { all.remove(*this); });
        hooks_.on(events.request_configure,
                  [this](wlr_xwayland_surface_configure_event *event) { answer(*event); });
        hooks_.on(events.request_fullscreen, [this] {
            ask_for_fullscreen();
            configure();
        });
        hooks_.on(events.request_minimize, [&](const wlr_xwayland_minimize_event *event) {
            if (event->minimize) {
                windows.on_minimize_request.emit(this);
            }
        });
        hooks_.on(windows.on_focus, [this] { take_free_keyboard(); });
        hooks_.on(events.set_geometry, [this] { place(); });
        hooks_.on(events.set_override_redirect, [this] {
            if (tree != nullptr) {
                unmap();
                map();
            }
        });
        for (wl_signal *signal : {&events.set_title, &events.set_class}) {
            hooks_.on(*signal, [&] { windows.on_rename.emit(this); });
        }
        for (wl_signal *signal :
             std::initializer_list<wl_signal *>{&events.request_maximize, &events.set_parent,
                                                &kiosk.outputs.change, &windows.on_fullscreen}) {
            hooks_.on(*signal, [this] { configure(); });
        }
    }
    ~X11Window() override { unmap(); }

    std::string title() const override { return wlr_->title != nullptr ? wlr_->title : ""; }
    std::string app_id() const override {
        return wlr_->class_name != nullptr ? wlr_->class_name : "";
    }
    wlr_surface *parent() const override {
        return wlr_->parent != nullptr ? wlr_->parent->surface : nullptr;
    }
    void activate(bool is_active) override {
        wlr_xwayland_surface_activate(wlr_, is_active);
        if (is_active && !wlr_->override_redirect) {
            wlr_xwayland_surface_restack(wlr_, nullptr, XCB_STACK_MODE_ABOVE);
        }
    }
    void close() override { wlr_xwayland_surface_close(wlr_); }

private:
    void place() {
        if (tree != nullptr) {
            wlr_scene_node_set_position(&tree->node, wlr_->x, wlr_->y);
        }
    }

    void ask_for_fullscreen() {
        asks_for_fullscreen = wlr_->fullscreen;
        kiosk_.windows.on_fullscreen_request.emit(this);
    }

    // Only a dialog gets the size that it wants.
    void configure_wanting(int width, int height) {
        if (!wlr_->override_redirect) {
            const wlr_box &screen = kiosk_.outputs.screen_box();
            const bool fills = wlr_->parent == nullptr && !wlr_box_empty(&screen);
            const bool is_fullscreen = fills && kiosk_.windows.are_fullscreen();
            const wlr_box box = fills ? screen : kiosk_.outputs.centred_on_screen(width, height);
            set_maximized(wlr_, fills && !is_fullscreen);
            wlfit_xwayland_surface_set_fullscreen(wlfit_, wlr_, is_fullscreen);
            wlfit_xwayland_surface_configure(
                wlfit_, wlr_, static_cast<int16_t>(box.x), static_cast<int16_t>(box.y),
                static_cast<uint16_t>(box.width), static_cast<uint16_t>(box.height));
        }
        place();
    }

    void configure() {
        if (tree != nullptr) {
            configure_wanting(wlr_->width, wlr_->height);
        }
    }

    // Until it is mapped, a window may yet turn out to be a dialog.
    void answer(const wlr_xwayland_surface_configure_event &request) {
        if (is_listed_) {
            configure_wanting(request.width, request.height);
        } else {
            wlfit_xwayland_surface_configure(wlfit_, wlr_, request.x, request.y, request.width,
                                             request.height);
        }
    }

    // Some old games have no other window than one that is override-redirect.
    void take_free_keyboard() {
        if (tree != nullptr && !is_listed_ && kiosk_.windows.front() == nullptr &&
            wlr_->override_redirect && menu_wants_focus(wlr_)) {
            kiosk_.windows.focus_keyboard(surface);
        }
    }

    void map() {
        const Server &server = kiosk_.server;
        Windows &windows = kiosk_.windows;
        surface = wlr_->surface;
        is_listed_ = !wlr_->override_redirect;
        tree = checked(wlr_scene_tree_create(is_listed_ ? server.window_layer : server.menu_layer));
        if (is_listed_) {
            checked(wlfit_scene_subsurface_tree_create(wlfit_, tree, surface));
            if (windows.reads_x11_icons) {
                icon = read_x11_icon(wlr_xwayland_get_xwm_connection(xwayland_), wlr_->window_id);
            }
            if (wlr_->fullscreen) {
                ask_for_fullscreen();
            }
            windows.map(*this);
        } else {
            checked(wlfit_scene_surface_create(wlfit_, tree, surface));
            take_free_keyboard();
        }
        configure();
        windows.on_scene_change.emit();
    }

    void unmap() {
        if (std::exchange(is_listed_, false)) {
            kiosk_.windows.unmap(*this);
        }
        if (tree != nullptr) {
            wlr_scene_node_destroy(&std::exchange(tree, nullptr)->node);
            kiosk_.windows.on_scene_change.emit();
        }
    }

    Kiosk &kiosk_;
    wlfit_context *wlfit_;
    wlr_xwayland *xwayland_;
    wlr_xwayland_surface *wlr_;
    bool is_listed_ = false;
    Hooks hooks_;
    Hooks surface_hooks_;
};

class Xwayland : public Part {
public:
    Xwayland(Kiosk &kiosk, wlr_xwayland *wlr) : wlr_(wlr) {
        wlfit_attach_xwayland(kiosk.server.wlfit, wlr);
        wlr_xwayland_set_seat(wlr, kiosk.server.seat);
        kiosk.server.x11_display = wlr->display_name;
        hooks_.on(wlr->events.ready, [this] { set_root_cursor(); });
        hooks_.on(wlr->events.new_surface, [&](wlr_xwayland_surface *surface) {
            windows_.add(kiosk, windows_, wlr_.get(), surface);
        });
    }

private:
    // A window that sets no cursor has the root's.
    void set_root_cursor() {
        wlr_xcursor_manager_load(theme_.get(), 1);
        const wlr_xcursor *arrow = wlr_xcursor_manager_get_xcursor(theme_.get(), "default", 1);
        if (arrow == nullptr) {
            return;
        }
        wlr_xcursor_image *image = arrow->images[0];
        const auto x = static_cast<int32_t>(image->hotspot_x);
        const auto y = static_cast<int32_t>(image->hotspot_y);
#if WLR_VERSION_MINOR >= 20
        wlr_xwayland_set_cursor(wlr_.get(), wlr_xcursor_image_get_buffer(image), x, y);
#else
        wlr_xwayland_set_cursor(wlr_.get(), image->buffer, image->width * 4, image->width,
                                image->height, x, y);
#endif
    }

    Owned<wlr_xcursor_manager, wlr_xcursor_manager_destroy> theme_{create_cursor_theme()};
    Collection<X11Window> windows_;
    Owned<wlr_xwayland, wlr_xwayland_destroy> wlr_;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<Part> make_xwayland(Kiosk &kiosk) {
    wlr_xwayland *wlr = wlr_xwayland_create(kiosk.server.display, kiosk.server.compositor, true);
    if (wlr == nullptr) {
        wlr_log(WLR_ERROR, "Going on without Xwayland; X11 programs will not run");
        return nullptr;
    }
    return std::make_unique<Xwayland>(kiosk, wlr);
}

} // namespace wlfit::kiosk
