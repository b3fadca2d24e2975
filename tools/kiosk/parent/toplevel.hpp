// The role of the kiosk's surface in its parent.
#pragma once

#include "kiosk/parent/connection.hpp"

struct xdg_toplevel;

namespace wlfit::kiosk {

// A toplevel whose frame is the parent's, or else libdecor's.
class ParentToplevel : public Part {
public:
    struct State {
        Size size;
        bool is_active = false;
        bool is_fullscreen = false;
        bool is_floating = true;
    };

    explicit ParentToplevel(Size first_size) : floating_size_(first_size) {}

    // Asks for the first configure.
    virtual void map() = 0;
    virtual void set_title(const char *title) = 0;
    virtual void set_app_id(const char *app_id) = 0;
    virtual void set_fullscreen(bool is_fullscreen) = 0;
    // Null until it is mapped.
    virtual xdg_toplevel *xdg() const = 0;

    // Empty until the first configure.
    const std::optional<State> &state() const { return state_; }

    Signal on_configure; // it has been acknowledged, and the surface's next commit answers it
    Signal on_close;

protected:
    // A side of 0 is the window's to choose.
    Size take(State state) {
        state.size = {state.size.width > 0 ? state.size.width : floating_size_.width,
                      state.size.height > 0 ? state.size.height : floating_size_.height};
        floating_size_ = state.is_floating ? state.size : floating_size_;
        state_ = state;
        return state.size;
    }

private:
    Size floating_size_;
    std::optional<State> state_;
};

std::unique_ptr<ParentToplevel> make_xdg_toplevel(Connection &parent, wl_surface *surface,
                                                  Size size);
// Null if libdecor cannot start.
std::unique_ptr<ParentToplevel> make_libdecor_toplevel(Connection &parent, wl_surface *surface,
                                                       Size size);

} // namespace wlfit::kiosk
