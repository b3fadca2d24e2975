// Windows, dialogs and menus of either kind, which behave as a toolkit's do.
#pragma once

#include "hands/code.hpp"
#include "scenarios/x11_client.hpp"
#include "support/pointer.hpp"

namespace wlfit::test {

struct Plan {
    bool is_x11 = false;
    bool is_fixed = false; // it has only one size
    PixelSize size;
    std::string app_id;
};

struct Shown {
    int code = 0;
    xcb_window_t x11 = 0;
    std::shared_ptr<XdgSurface> wayland;
    xdg_toplevel *toplevel = nullptr;
    xdg_popup *popup = nullptr;
    PixelSize drawn; // by a Wayland surface
    bool is_menu = false;
};

class Programs {
public:
    Programs(Client &client, const std::string &x11_display) : wayland(client), x11(x11_display) {}

    Shown &open_window(const Plan &plan);
    // An X11 one that `places_itself` asks to be centred on its parent.
    Shown &open_dialog(Shown &parent, PixelSize size, bool places_itself);
    // With its corner at a point of its parent, or else to the left or above if the screen ends.
    Shown &open_menu(Shown &parent, SurfacePoint at, PixelSize size);
    void close_newest();

    void set_fullscreen(Shown &window, bool fullscreen);
    SurfaceSize size_of(const Shown &surface);
    // Lets each hear what has come, and draw as a game would.
    void catch_up();

    Shown *find(int code);
    size_t count() const { return all_.size(); }
    Shown &newest() { return all_.back(); }
    const std::deque<Shown> &all() const { return all_; }

    Client &wayland;
    X11Client x11;

private:
    Shown &add();
    void open(Shown &window, const Plan &plan, Shown *parent, std::optional<LayoutPoint> place);

    std::deque<Shown> all_;
    std::vector<std::shared_ptr<XdgSurface>> closed_; // events for them may still come
};

} // namespace wlfit::test
