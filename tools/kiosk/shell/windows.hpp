// Stacking, focus and fullscreen, for the windows of every shell.
#pragma once

#include "kiosk/server.hpp"

#include <vector>

namespace wlfit::kiosk {

struct Icon {
    static constexpr int longest_side = 1024;
    static constexpr size_t most_images = 16;

    // Square, in premultiplied ARGB.
    struct Image {
        int side = 0;
        int scale = 1;
        std::vector<uint32_t> pixels;

        bool operator==(const Image &) const = default;
    };

    std::string name; // in the icon theme
    std::vector<Image> images;

    bool operator==(const Icon &) const = default;
};

class Window {
public:
    Window() = default;
    virtual ~Window() = default;
    Window(const Window &) = delete;
    Window &operator=(const Window &) = delete;

    // Each is empty if the client has set none.
    virtual std::string title() const = 0;
    virtual std::string app_id() const = 0;
    // Null unless it is a dialog.
    virtual wlr_surface *parent() const = 0;
    virtual void activate(bool is_active) = 0;
    // Only a request.
    virtual void close() = 0;

    wlr_surface *surface = nullptr;
    wlr_scene_tree *tree = nullptr;
    Point inset; // of the window within its surface
    bool asks_for_fullscreen = false;
    Icon icon; // of an X11 window, as it was when mapped
};

// An X11 program's text may be longer than a Wayland message. This cuts it to fit.
std::string shortened(std::string text);

struct Hit {
    wlr_surface *surface = nullptr;
    Window *window = nullptr; // null for an X11 menu too
    Point local;
    Point origin;
};

class Windows {
public:
    explicit Windows(Server &server) : server_(server) {}

    void map(Window &window);
    void unmap(Window &window);
    // Accepts null.
    void focus(Window *window);
    // For a surface that is no window, while there is none.
    void focus_keyboard(wlr_surface *surface);

    // The front one first.
    const std::vector<Window *> &mapped() const { return mapped_; }
    Window *front() const { return mapped_.empty() ? nullptr : mapped_.front(); }
    // The front one that is no dialog, if there is one.
    Window *main() const;
    Hit hit_test(Point position) const;

    // As a window itself, the kiosk may lack the focus. Then so do all of its own.
    void set_active(bool is_active);
    bool is_active() const { return is_active_; }
    // What the windows that fill the screen are told. Otherwise they are maximized.
    void set_fullscreen(bool is_fullscreen);
    bool are_fullscreen() const { return are_fullscreen_; }

    bool reads_x11_icons = false;

    // Each has the Window.
    Signal on_map;
    Signal on_unmap;
    Signal on_rename; // its title or its app id
    Signal on_fullscreen_request;
    Signal on_minimize_request;
    // These have nothing.
    Signal on_focus;
    Signal on_fullscreen;
    Signal on_scene_change; // something else may be under the pointer

private:
    void give_focus();
    void raise_with_dialogs(const Window &window);

    Server &server_;
    std::vector<Window *> mapped_;
    bool is_active_ = true;
    bool are_fullscreen_ = true;
};

} // namespace wlfit::kiosk
