// Wayland windows and their popups. The data of a wlr_xdg_surface is the tree for its popups.
#include "kiosk/kiosk.hpp"
#include "kiosk/parts.hpp"

extern "C" {
#include <wlr/types/wlr_fractional_scale_v1.h>
#include <wlr/types/wlr_xdg_shell.h>
}

namespace wlfit::kiosk {
namespace {

wlr_scene_tree *tree_of(const wlr_xdg_surface *xdg) {
    return xdg != nullptr ? static_cast<wlr_scene_tree *>(xdg->data) : nullptr;
}

wlr_xdg_surface *parent_of(const wlr_xdg_popup *xdg) {
    return xdg->parent != nullptr ? wlr_xdg_surface_try_from_wlr_surface(xdg->parent) : nullptr;
}

class Toplevel : public Window {
public:
    Toplevel(Kiosk &kiosk, Collection<Toplevel> &all, wlr_xdg_toplevel *xdg)
        : kiosk_(kiosk), wlfit_(kiosk.server.wlfit), xdg_(xdg) {
        Windows &windows = kiosk.windows;
        surface = xdg->base->surface;
        tree =
            checked(wlfit_scene_xdg_surface_create(wlfit_, kiosk.server.window_layer, xdg->base));
        xdg->base->data = tree;

        hooks_.on(surface->events.commit, [this] { handle_commit(); });
        hooks_.on(surface->events.map, [&] { windows.map(*this); });
        hooks_.on(surface->events.unmap, [&] { windows.unmap(*this); });
        hooks_.on(xdg->events.destroy, [&] { all.remove(*this); });
        hooks_.on(xdg->events.request_fullscreen, [&] {
            asks_for_fullscreen = xdg_->requested.fullscreen;
            windows.on_fullscreen_request.emit(this);
            configure();
        });
        hooks_.on(xdg->events.request_minimize, [&] { windows.on_minimize_request.emit(this); });
        for (wl_signal *signal : {&xdg->events.set_title, &xdg->events.set_app_id}) {
            hooks_.on(*signal, [&] { windows.on_rename.emit(this); });
        }
        for (wl_signal *signal : std::initializer_list<wl_signal *>{
                 &xdg->events.request_maximize, &xdg->events.set_parent, &kiosk.outputs.change,
                 &windows.on_fullscreen}) {
            hooks_.on(*signal, [this] { configure(); });
        }
    }

    ~Toplevel() override {
        hooks_.clear();
        xdg_->base->data = nullptr;
        wlr_scene_node_destroy(&tree->node);
    }

    std::string title() const override { return xdg_->title != nullptr ? xdg_->title : ""; }
    std::string app_id() const override { return xdg_->app_id != nullptr ? xdg_->app_id : ""; }
    wlr_surface *parent() const override {
        return xdg_->parent != nullptr ? xdg_->parent->base->surface : nullptr;
    }
    void activate(bool is_active) override { wlr_xdg_toplevel_set_activated(xdg_, is_active); }
    void close() override { wlr_xdg_toplevel_send_close(xdg_); }

private:
    void place() {
        wlr_box geometry;
        wlfit_xdg_surface_get_geometry(wlfit_, xdg_->base, &geometry);
        inset = {static_cast<double>(geometry.x), static_cast<double>(geometry.y)};
        const wlr_box box = xdg_->parent != nullptr
                                ? kiosk_.outputs.centred_on_screen(geometry.width, geometry.height)
                                : kiosk_.outputs.screen_box();
        wlr_scene_node_set_position(&tree->node, box.x, box.y);
    }

    // Also the answer to a client that asks for another state.
    void configure() {
        if (!xdg_->base->initialized) {
            return;
        }
        const bool fills = xdg_->parent == nullptr;
        const bool is_fullscreen = fills && kiosk_.windows.are_fullscreen();
        const wlr_box box = fills ? kiosk_.outputs.screen_box() : wlr_box{};
        wlr_xdg_toplevel_set_maximized(xdg_, fills && !is_fullscreen);
        wlfit_xdg_toplevel_set_fullscreen(wlfit_, xdg_, is_fullscreen);
        wlfit_xdg_toplevel_set_size(wlfit_, xdg_, box.width, box.height);
        place();
    }

    void handle_commit() {
        if (!xdg_->base->initial_commit) {
            place();
            return;
        }
        // The scene would tell the scale only after the first picture.
        if (const wlr_output *screen = kiosk_.outputs.screen()) {
            wlr_fractional_scale_v1_notify_scale(surface, screen->scale);
        }
        configure();
    }

    Kiosk &kiosk_;
    wlfit_context *wlfit_;
    wlr_xdg_toplevel *xdg_;
    Hooks hooks_;
};

class Popup {
public:
    Popup(Kiosk &kiosk, Collection<Popup> &all, wlr_xdg_popup *xdg) : kiosk_(kiosk), xdg_(xdg) {
        wlr_scene_tree *tree = checked(
            wlfit_scene_xdg_surface_create(kiosk.server.wlfit, tree_of(parent_of(xdg)), xdg->base));
        xdg->base->data = tree;

        wlr_surface *surface = xdg->base->surface;
        hooks_.on(surface->events.commit, [this] {
            if (xdg_->base->initial_commit) {
                keep_on_screen();
            }
        });
        for (wl_signal *signal : {&surface->events.map, &surface->events.unmap}) {
            hooks_.on(*signal, [this] { kiosk_.windows.on_scene_change.emit(); });
        }
        hooks_.on(xdg->events.reposition, [this] { keep_on_screen(); });
        // The tree goes with the popup or with its parent, whichever is first.
        hooks_.on(xdg->events.destroy, [tree] { wlr_scene_node_destroy(&tree->node); });
        hooks_.on(tree->node.events.destroy, [&] { all.remove(*this); });
    }
    ~Popup() { xdg_->base->data = nullptr; }

private:
    void keep_on_screen() {
        wlr_xdg_surface *root = xdg_->base;
        while (root != nullptr && root->role == WLR_XDG_SURFACE_ROLE_POPUP && root->popup) {
            root = parent_of(root->popup);
        }
        const wlr_scene_tree *tree = tree_of(root);
        if (tree == nullptr || !xdg_->base->initialized) {
            return;
        }
        wlr_box geometry;
        wlfit_xdg_surface_get_geometry(kiosk_.server.wlfit, root, &geometry);
        wlr_box room = kiosk_.outputs.screen_box();
        room.x += geometry.x - tree->node.x;
        room.y += geometry.y - tree->node.y;
        wlfit_xdg_popup_unconstrain_from_box(kiosk_.server.wlfit, xdg_, &room);
    }

    Kiosk &kiosk_;
    wlr_xdg_popup *xdg_;
    Hooks hooks_;
};

class XdgShell : public Part {
public:
    explicit XdgShell(Kiosk &kiosk) {
        wlr_xdg_shell *shell = checked(wlr_xdg_shell_create(kiosk.server.display, 5));
        hooks_.on(shell->events.new_toplevel,
                  [&](wlr_xdg_toplevel *xdg) { toplevels_.add(kiosk, toplevels_, xdg); });
        hooks_.on(shell->events.new_popup, [&](wlr_xdg_popup *xdg) {
            if (tree_of(parent_of(xdg)) != nullptr) {
                popups_.add(kiosk, popups_, xdg);
            }
        });
    }

private:
    Collection<Toplevel> toplevels_;
    Collection<Popup> popups_;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<Part> make_xdg_shell(Kiosk &kiosk) {
    return std::make_unique<XdgShell>(kiosk);
}

} // namespace wlfit::kiosk
