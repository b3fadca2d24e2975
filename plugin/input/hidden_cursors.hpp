// cursor = "hidden": no pointer image over a window, its bars or its menus.
//
// A host has many ways to choose an image, and remembers which it chose. So the image is left
// alone. The output is kept from putting it on a plane, and told before each frame that it is out
// of sight. A cursor that moves in software causes a frame, which is when it comes back.
#pragma once

#include "window/windows.hpp"

#include <unordered_set>

namespace wlfit {

class HiddenCursors {
public:
    HiddenCursors(wl_event_loop *loop, const Roles &roles, Windows &windows);

    void before_frame(wlr_scene_output &output);
    // A cursor on a plane may move with no frame.
    void update_soon();

private:
    // One output, for as long as it has hidden cursors.
    class Hiding {
    public:
        Hiding(wlr_scene_output &output, std::function<void()> destroy);
        ~Hiding();
        Hiding(const Hiding &) = delete;
        Hiding &operator=(const Hiding &) = delete;

        // Shows those again that are no longer among them.
        void hide(std::vector<const wlr_output_cursor *> cursors);

        wlr_scene_output &scene_output;

    private:
        std::vector<const wlr_output_cursor *> hidden_; // only to compare: they may be gone
        Listener destroy_;
    };

    bool is_over_a_window(const wlr_scene_output &output, const wlr_output_cursor &cursor) const;
    void update();

    const Roles &roles_;
    std::unordered_set<const Role *> windows_;
    Registry<wlr_scene_output, Hiding> outputs_;
    Idle update_;
    Listener window_update_;
    Listener window_remove_;
};

} // namespace wlfit
