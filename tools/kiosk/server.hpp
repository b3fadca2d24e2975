// The wlroots objects that every part of the kiosk shares, and the globals that need no code.
#pragma once

#include "kiosk/flag_table.hpp"
#include "kiosk/hooks.hpp"
#include "kiosk/owned.hpp"
#include "kiosk/wlroots.hpp"

struct wlr_security_context_manager_v1;

namespace wlfit::kiosk {

// In layout units.
struct Point {
    double x = 0;
    double y = 0;

    bool operator==(const Point &) const = default;
    Point operator+(Point other) const { return {x + other.x, y + other.y}; }
    Point operator-(Point other) const { return {x - other.x, y - other.y}; }
};

uint32_t now_in_milliseconds();

struct Backend {
    wlr_backend *wlr = nullptr;
    wlr_session *session = nullptr; // null unless on DRM
    bool (*is_wanted)(wlr_input_device *device) = [](wlr_input_device *) { return true; };
};

class Server {
public:
    // Takes over the backend. Throws Failure.
    Server(wl_display *wayland, const Flags &given, const wlfit_options *options, Backend opened);
    ~Server();

    // Outputs and devices go now, so that those who listen to them can follow.
    void close_backend();

    const Flags &flags;
    wl_display *const display;
    wl_event_loop *const loop;
    Backend backend; // empty once it has gone
    wlr_renderer *renderer = nullptr;
    wlr_allocator *allocator = nullptr;
    wlfit_context *wlfit = nullptr;
    wlr_compositor *compositor = nullptr;
    wlr_output_layout *layout = nullptr;
    wlr_seat *seat = nullptr;
    wlr_cursor *cursor = nullptr;
    const char *x11_display = nullptr; // null without Xwayland

    wlr_scene *scene = nullptr;
    wlr_scene_tree *clickable = nullptr; // holds the next two
    wlr_scene_tree *window_layer = nullptr;
    wlr_scene_tree *menu_layer = nullptr;
    wlr_scene_tree *drag_layer = nullptr;

    // Listen to these, not to the backend's own: it may go at any time.
    Signal new_output; // wlr_output
    Signal new_input;  // wlr_input_device
    Signal quit;       // there is nowhere left to show anything

    // Clients see no global for which this is true.
    std::function<bool(const wl_global *)> hides;

private:
    void start_renderer();
    void create_scene();
    void create_globals();
    bool offers(const wl_client *client, const wl_global *global) const;
    void finish();

    wlr_security_context_manager_v1 *security_ = nullptr;
    Hooks backend_hooks_;
};

} // namespace wlfit::kiosk
