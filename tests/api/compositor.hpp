// A small compositor on real wlroots and wlfit's public API, run in the caller's thread. It draws
// and takes input only when told to, so the same calls always have the same result.
#pragma once

#include "wlr/listener.hpp"
#include "wlr/wlroots.hpp"

#include <wlfit/wlfit.h>

#include <list>
#include <map>
#include <vector>

struct wlr_relative_pointer_manager_v1;

namespace wlfit::test {

class Compositor {
public:
    enum class State { floating, tiled, maximized, fullscreen };

    // A toplevel, a layer surface or a popup.
    struct Window {
        wlr_surface *surface = nullptr;
        wlr_xdg_toplevel *toplevel = nullptr;
        wlr_scene_layer_surface_v1 *layer = nullptr;
        wlr_scene_tree *frame = nullptr;   // ours, at the box's corner; a popup has none
        wlr_scene_tree *content = nullptr; // what wlfit made, while it lasts
        wlr_scene_tree *copy = nullptr;
        State state = State::floating;
        wlr_box box{};
        bool tree_at_map = false;
        // Commit and configure signals since the client last committed or the loop last returned.
        int signals = 0;
        uint32_t counted_commit = 0;
        wlr_box last_geometry{};
        Listener request_fullscreen, request_maximize, set_parent, configure;
        Listener commit, map, unmap, reposition, destroy, content_destroy;
    };

    static constexpr uint32_t backdrop = 0x00ff00ff;

    // A `bare` one is plain wlroots. Neither has an output yet.
    explicit Compositor(const wlfit_options *options = nullptr, bool bare = false);
    ~Compositor();
    Compositor(const Compositor &) = delete;
    Compositor &operator=(const Compositor &) = delete;

    // With whatever clients are still connected. Only the scene is of use afterwards.
    void destroy_display();

    // A socket for a new client.
    int connect();
    // Handles what has arrived, without waiting. Aborts if the event loop does not come to rest.
    // `before_flush` may add events of its own.
    void dispatch(const std::function<void()> &before_flush = {});
    // Draws a frame on each output that is on. `inspect` sees each buffer.
    void render(const std::function<void(wlr_scene_output &, wlr_buffer &)> &inspect = {});

    void plug(int width, int height);
    void unplug(wlr_output *output);
    void change(wlr_output *output, const std::function<void(wlr_output_state *)> &fill);

    // A window that fills the screen gets the output at the box's corner.
    void place(Window &window, State state, wlr_box box);
    wlr_box geometry_of(const Window &window) const;
    // Shows copies of the window's nodes in their place, as sway does in a transaction, or stops.
    void toggle_copy(Window &window);
    // Destroys the tree that wlfit made, or makes it again.
    void toggle_content(Window &window);
    void focus(wlr_surface *surface);

    struct Hit {
        wlr_surface *surface = nullptr;
        double x = 0;
        double y = 0;
        bool operator==(const Hit &) const = default;
    };
    Hit hit(double x, double y) const;
    void move_pointer(double x, double y);
    // As a mouse does, which the confine setting may stop. Sends the relative motion too.
    void push_pointer(double dx, double dy);
    void send_relative_motion(double dx, double dy);
    // Tells the seat that the pointer is at a hint of the focused surface's, as the stock hosts do.
    void follow_hint();
    void toggle_button();
    // Puts the finger down, or moves it if it is.
    void touch(int32_t finger, double x, double y);
    void lift(int32_t finger);

    // Whether new toplevels get a subsurface tree while mapped, as in cage, or an xdg tree at once.
    bool tree_at_map = false;
    // Whether a floating window that changes its size is configured with it, as in sway and labwc.
    bool follows_size = false;
    std::list<Window> windows;
    std::list<Window> popups;
    std::vector<wlr_output *> outputs;
    wl_display *display;
    wlfit_context *const context;
    wlr_scene *const scene;
    wlr_seat *const seat;
    wlr_text_input_manager_v3 *const text_inputs;
    wlr_pointer_constraints_v1 *const constraints;
    wlr_xdg_shell *const shell;
    wlr_layer_shell_v1 *const layer_shell;
    wlr_output_layout *const layout;
    wlr_cursor *const cursor;
    wlr_scene_tree *const drag_icons;

private:
    // Calls wlfit's function, or in a bare compositor the one that it stands for.
    template <auto ours, auto stock, class... Arguments> auto call(Arguments... arguments) const {
        return context != nullptr ? ours(context, arguments...) : stock(arguments...);
    }

    Window &add_window(wlr_surface *surface, wl_signal &destroy);
    void add_toplevel(wlr_xdg_toplevel *toplevel);
    void handle_commit(Window &window);
    void grant_request(Window &window);
    void add_layer(wlr_layer_surface_v1 *layer);
    void add_popup(wlr_xdg_popup *popup);
    void configure_popup(Window &window, wlr_xdg_popup *popup);
    void configure(Window &window, bool even_early = false);
    void rearrange();
    void follow_cursor();
    void listen_to_seat();
    Window *window_of(const wlr_surface *surface);

    wlr_backend *backend_;
    wlr_renderer *renderer_;
    wlr_allocator *allocator_;
    wlr_scene_output_layout *scene_layout_;
    wlr_relative_pointer_manager_v1 *relative_pointers_;
    // Where the host's coordinates for the surface under the pointer start.
    double pointer_origin_x_ = 0;
    double pointer_origin_y_ = 0;
    std::map<int32_t, std::pair<double, double>> touch_origins_; // likewise, for each finger
    Listener new_toplevel_, new_popup_, new_layer_, new_constraint_;
    Listener set_cursor_, request_drag_, start_drag_;
};

} // namespace wlfit::test
