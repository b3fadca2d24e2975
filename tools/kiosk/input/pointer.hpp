// The pointer and its image.
#pragma once

#include "kiosk/shell/windows.hpp"

struct wlr_xcursor_manager;

namespace wlfit::kiosk {

struct RelativeMotion {
    uint64_t microseconds = 0;
    Point delta;
    Point unaccelerated;
};

// A move of the cursor, which a listener may shorten or forbid.
struct Motion {
    Point delta;
    bool is_locked = false;
};

// What a client's constraint does to the cursor.
struct Constraint {
    bool locks = false;
    const pixman_region32_t *region = nullptr; // from `origin`
    Point origin;
};

class Pointer {
public:
    Pointer(Server &server, Windows &windows);
    ~Pointer();

    Point position() const { return {server_.cursor->x, server_.cursor->y}; }
    // That of the surface that the pointer is on, or is held by.
    Point origin() const { return origin_; }

    // Moves the cursor, and gives clients no relative motion.
    void move_to(Point to, uint32_t time);
    // Sends the cursor's position to the surface under it.
    void follow_cursor(uint32_t time);
    void press(uint32_t time, uint32_t button, bool is_pressed);
    // For when the scene changes under a resting pointer. It waits until the change is complete.
    void refresh_soon() { refresh_.run_soon(); }
    // A pointer that is outside the kiosk's window has no focus and no image.
    void set_present(bool is_present);
    // One that no device moves would only spoil screenshots.
    void set_has_image(bool has_image);

    std::optional<Constraint> constraint; // the active one
    Signal on_constraint;
    Signal on_relative_motion; // RelativeMotion
    Signal before_motion;      // Motion

private:
    void move_by(wlr_input_device *device, Point delta, uint32_t time);
    void handle_motion(const wlr_pointer_motion_event &event);
    void handle_absolute_motion(const wlr_pointer_motion_absolute_event &event);
    void show_arrow();
    void refresh();

    Server &server_;
    Windows &windows_;
    wlr_xcursor_manager *theme_;
    Point origin_;
    bool is_present_ = true;
    bool has_image_ = true;
    // Where an absolute device last was. The cursor may have been held back since.
    const wlr_pointer *absolute_device_ = nullptr;
    Point absolute_position_;
    Hooks absolute_hooks_;
    Task refresh_;
    Hooks hooks_;
};

} // namespace wlfit::kiosk
