// Which windows have been in a frame since they were mapped.
#pragma once

#include "window/windows.hpp"

namespace wlfit {

class FirstFrames {
public:
    explicit FirstFrames(Windows &windows);

    // The output has committed a new picture.
    void after_frame(const wlr_output &output);
    bool has_shown(const Window &window) const { return shown_.contains(&window); }

    // A window has had its first frame, or another app id since.
    Signal<Window> &on_shown() { return on_shown_; }

private:
    void forget(Window &window);

    std::vector<Window *> not_yet_shown_;
    std::unordered_map<const Window *, std::string> shown_; // with their app ids
    Signal<Window> on_shown_;
    Listener update_;
    Listener remove_;
};

} // namespace wlfit
