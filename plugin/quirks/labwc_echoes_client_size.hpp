// labwc 0.8 to 0.20. It writes a client's own size into the next configure, even where the window
// is to fill the screen.
#pragma once

#include "rules/decision.hpp"

namespace wlfit::quirks {

// `last_set` is the size that the host last passed to wlr_xdg_toplevel_set_size().
inline LayoutSize size_meant_by(const Configure &configure, LayoutSize last_set) {
    return (configure.fullscreen || configure.maximized) && !last_set.empty() ? last_set
                                                                              : configure.size;
}

} // namespace wlfit::quirks
