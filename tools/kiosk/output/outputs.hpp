// The outputs in use, wherever they come from, and the one that the program has.
#pragma once

#include "kiosk/server.hpp"

namespace wlfit::kiosk {

struct Output {
    wlr_output *wlr = nullptr;
    wlr_scene_output *scene = nullptr;    // another when it starts or stops being a mirror
    const wlr_output *mirrored = nullptr; // only to compare
    Hooks hooks;                          // for whoever added it too
};

class Outputs {
public:
    explicit Outputs(Server &server);

    // It stays until wlroots destroys it. The caller enables it, puts it in the layout and draws
    // its frames. Null if it cannot be drawn on.
    Output *add(wlr_output *wlr);
    // Chooses the screen again. A change of the layout does that by itself.
    void arrange();

    Collection<Output> &all() { return all_; }
    // Of those that are enabled.
    const Output *named(std::string_view name);
    // The output of this name is the screen whenever it is on.
    std::string preferred_name;
    // That one, else the first that is on, else null.
    wlr_output *screen() const { return screen_; }
    // Outlasts the screen, so that windows keep their size.
    const wlr_box &screen_box() const { return screen_box_; }
    wlr_box centred_on_screen(int width, int height) const;

    Signal change;

private:
    const Output *choose_screen();
    void set_mirror(Output &output, const Output *original);
    bool place_mirrors();

    Server &server_;
    Collection<Output> all_;
    wlr_output *screen_ = nullptr;
    wlr_box screen_box_{};
    Hooks hooks_;
};

// Tells the clients on it to draw.
void send_frame_done(const Output &output);

// A wlr_output_state for one scope.
struct OutputState : wlr_output_state {
    OutputState() : wlr_output_state() { wlr_output_state_init(this); }
    ~OutputState() { wlr_output_state_finish(this); }
    OutputState(const OutputState &) = delete;
    OutputState &operator=(const OutputState &) = delete;
};

} // namespace wlfit::kiosk
