// The windows of a host, as wlfitctl lists them or as a bare sway does.
#pragma once

#include "support/host.hpp"

namespace wlfit::test {

struct ListedWindow {
    std::string kind;
    std::string title;
    bool focused = false;
    // These are empty unless it is scaled.
    PixelSize source;
    Box target;
    Box content;
};

// Oldest first.
std::vector<ListedWindow> listed_windows(Host &host);

// Empty if no window has the focus.
ListedWindow focused_window(Host &host);

// The window of a sway that has the focus, without its shadow. Empty if there is none.
Box focused_in_sway(Host &host);

} // namespace wlfit::test
