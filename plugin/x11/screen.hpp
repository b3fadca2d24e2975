// The X screen, which is the outputs' bounding box. Xwayland holds the pointer inside it, so all of
// a scaled window's real box must be: it is moved there, or else Xwayland is shown a larger output.
#pragma once

#include "geometry/root_space.hpp"
#include "wlr/event_source.hpp"
#include "wlr/listener.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit {

// As it is when not extended. Empty with no output.
RootRect x11_screen_of(const wlr_scene &scene);

// A host that describes the outputs to Xwayland itself, as wlfit-kiosk does for --screen, gives it
// a screen that neither follows the scene nor can be extended. Empty in any other host.
std::optional<RootRect> fixed_x11_screen(wlr_xwayland &xwayland);

class X11Screen {
public:
    X11Screen(wl_event_loop *loop, wlr_xwayland *xwayland);

    // The least size that the screen is to have.
    void extend_to(LayoutSize size);

private:
    wlr_xdg_output_manager_v1 *find_output_manager() const;
    void send_sizes();

    wlr_xwayland *xwayland_;
    LayoutSize needed_;
    bool is_extended_ = false;
    Idle send_sizes_;
    Listener layout_change_;
    Listener layout_destroy_;
};

} // namespace wlfit
