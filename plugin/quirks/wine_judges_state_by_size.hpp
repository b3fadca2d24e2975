// Wine 10. It takes a window for fullscreen exactly while it covers the monitor.
//
// On X11 it therefore asks to leave fullscreen once it is told a smaller size, and says nothing
// when the program really leaves. All that shows then is that the title bar comes back.
//
// On Wayland it ignores the size in a configure that has no state, and crops a window that the
// program has made fullscreen rather than resize it.
#pragma once

#include "rules/decision.hpp"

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

} // namespace wlfit::quirks
