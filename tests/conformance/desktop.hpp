// The tests' small compositor with what a desktop adds and WLCS expects: frames that come by
// themselves, focus, selections, dragging windows, and a pointer that follows the scene.
#pragma once

#include "conformance/early_buffers.hpp"

#include <map>

namespace wlfit::test {

class Desktop {
public:
    Desktop(const wlfit_options *options, bool bare);

    // Waits for events and handles them.
    void turn();

    void move_window(wlr_surface *surface, int x, int y);
    void move_pointer_to(double x, double y);
    void move_pointer_by(double dx, double dy);
    void press(uint32_t button, bool down);

    Compositor host;

private:
    using Window = Compositor::Window;

    struct Listeners {
        Listener map, move, resize, destroy;
    };

    // Of a window by its title bar, or else by its `edges`.
    struct Drag {
        wlr_surface *surface;
        uint32_t edges;
        wlr_box box;
        double x, y;
    };

    void add_toplevel(wlr_xdg_toplevel *toplevel);
    Window *window_of(const wlr_surface *surface);
    void activate(wlr_surface *surface);
    void begin_drag(wlr_surface *surface, uint32_t edges);
    void continue_drag();
    void refresh_pointer();

    EarlyBuffers early_buffers_{host};
    std::map<wlr_xdg_toplevel *, Listeners> toplevels_;
    std::optional<Drag> drag_;
    std::optional<std::pair<double, double>> pointer_; // once there is one
    Compositor::Hit last_hit_;
    bool is_frame_due_ = false;
    Listener frame_, new_toplevel_, selection_, primary_selection_;
};

} // namespace wlfit::test
