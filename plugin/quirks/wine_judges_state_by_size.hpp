// Wine 10. It takes a window for fullscreen exactly while it covers the monitor, so it asks to
// leave fullscreen once it is told a smaller size. On Wayland it also ignores the size in a
// configure that has no state.
#pragma once

#include "rules/decision.hpp"

#include <strings.h>

namespace wlfit::quirks {

// By its app id or X11 class.
inline bool is_wine(const std::string &name) {
    return name.size() > 4 && strcasecmp(&name[name.size() - 4], ".exe") == 0;
}

// For a Wayland window that is told another size than the host's.
inline Configure configure_for_wine(Configure configure, bool asked_for_fullscreen) {
    configure.fullscreen = configure.fullscreen && asked_for_fullscreen;
    configure.tiled = configure.tiled || (!configure.dictates_size() && !configure.size.empty());
    return configure;
}

} // namespace wlfit::quirks
