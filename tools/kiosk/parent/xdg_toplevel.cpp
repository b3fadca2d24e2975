// A toplevel whose frame, if it has one, is the parent's.
#include "kiosk/parent/toplevel.hpp"

#include "xdg-decoration-unstable-v1-client-protocol.h"
#include "xdg-shell-client-protocol.h"

namespace wlfit::kiosk {
namespace {

class XdgToplevel : public ParentToplevel {
public:
    XdgToplevel(Connection &parent, wl_surface *surface, Size size)
        : ParentToplevel(size), surface_(surface),
          shell_(parent.bind<xdg_wm_base>(xdg_wm_base_interface, 2)),
          decorations_(parent.bind<zxdg_decoration_manager_v1>(zxdg_decoration_manager_v1_interface,
                                                               1, "the window has no frame")),
          base_(xdg_wm_base_get_xdg_surface(shell_.get(), surface)),
          toplevel_(xdg_surface_get_toplevel(base_.get())) {
        static constexpr xdg_wm_base_listener shell_listener{
            [](void *, xdg_wm_base *shell, uint32_t serial) { xdg_wm_base_pong(shell, serial); }};
        static constexpr xdg_surface_listener base_listener{call<&XdgToplevel::acknowledge>};
        static constexpr xdg_toplevel_listener listener{call<&XdgToplevel::configure>,
                                                        call<&XdgToplevel::close>};
        xdg_wm_base_add_listener(shell_.get(), &shell_listener, nullptr);
        xdg_surface_add_listener(base_.get(), &base_listener, this);
        xdg_toplevel_add_listener(xdg(), &listener, this);
        if (decorations_) {
            decoration_.reset(
                zxdg_decoration_manager_v1_get_toplevel_decoration(decorations_.get(), xdg()));
            zxdg_toplevel_decoration_v1_set_mode(decoration_.get(),
                                                 ZXDG_TOPLEVEL_DECORATION_V1_MODE_SERVER_SIDE);
        }
    }

    void map() override { wl_surface_commit(surface_); }
    void set_title(const char *title) override { xdg_toplevel_set_title(xdg(), title); }
    void set_app_id(const char *app_id) override { xdg_toplevel_set_app_id(xdg(), app_id); }
    void set_fullscreen(bool is_fullscreen) override {
        if (is_fullscreen) {
            xdg_toplevel_set_fullscreen(xdg(), nullptr);
        } else {
            xdg_toplevel_unset_fullscreen(xdg());
        }
    }
    xdg_toplevel *xdg() const final { return toplevel_.get(); }

private:
    void configure(int32_t width, int32_t height, wl_array *states) {
        pending_ = {.size = {width, height}};
        for (const uint32_t state :
             std::span(static_cast<uint32_t *>(states->data), states->size / sizeof(uint32_t))) {
            pending_.is_active |= state == XDG_TOPLEVEL_STATE_ACTIVATED;
            pending_.is_fullscreen |= state == XDG_TOPLEVEL_STATE_FULLSCREEN;
            pending_.is_floating &=
                state == XDG_TOPLEVEL_STATE_ACTIVATED || state == XDG_TOPLEVEL_STATE_RESIZING;
        }
    }

    void acknowledge(uint32_t serial) {
        take(pending_);
        xdg_surface_ack_configure(base_.get(), serial);
        on_configure.emit();
    }

    void close() { on_close.emit(); }

    wl_surface *surface_;
    Owned<xdg_wm_base, xdg_wm_base_destroy> shell_;
    Owned<zxdg_decoration_manager_v1, zxdg_decoration_manager_v1_destroy> decorations_;
    Owned<xdg_surface, xdg_surface_destroy> base_;
    Owned<xdg_toplevel, xdg_toplevel_destroy> toplevel_;
    Owned<zxdg_toplevel_decoration_v1, zxdg_toplevel_decoration_v1_destroy> decoration_;
    State pending_;
};

} // namespace

std::unique_ptr<ParentToplevel> make_xdg_toplevel(Connection &parent, wl_surface *surface,
                                                  Size size) {
    return std::make_unique<XdgToplevel>(parent, surface, size);
}

} // namespace wlfit::kiosk
