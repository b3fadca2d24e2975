// Wine 10. It takes a window for fullscreen exactly while it covers the monitor.
//
// On X11 it therefore asks to leave fullscreen once it is told a smaller size, and says nothing
// when the program really leaves. All that shows then is that the title bar comes back.
//
// On Wayland it ignores the size in a configure that has no state, and crops a window that the
// program has made fullscreen rather than resize it.
#pragma once

#include "rules/decision.hpp"

#include <utility>

#include <strings.h>

namespace wlfit::quirks {

// By its app id or X11 class.
inline bool is_wine(const std::string &name) {
    return name.size() > 4 && strcasecmp(&name[name.size() - 4], ".exe") == 0;
}

// For a Wayland window that is told another size than the host's.
inline Configure configure_for_wine(Configure configure) {
    configure.fullscreen = false;
    configure.tiled = configure.tiled || (!configure.dictates_size() && !configure.size.empty());
    return configure;
}

// What a scaled X11 window of Wine's believes of its fullscreen.
class WineFullscreen {
public:
    // Its request to leave is kept from the host, and only its state property says otherwise.
    void unlist() { is_unlisted_ = has_left_ = true; }
    bool is_unlisted() const { return is_unlisted_; }
    // Returns whether it was unlisted.
    bool relist() { return std::exchange(is_unlisted_, false); }
    void host_sets(bool fullscreen) {
        is_unlisted_ = false;
        has_left_ = has_left_ && fullscreen;
    }
    // Returns whether this means that the program leaves fullscreen.
    bool sets_title_bar(bool has_one) {
        return !std::exchange(has_title_bar_, has_one) && has_one && has_left_;
    }

private:
    bool is_unlisted_ = false;
    bool has_left_ = false; // in its own mind, during this fullscreen
    bool has_title_bar_ = true;
};

} // namespace wlfit::quirks
