// labwc 0.8. When a client dies with a popup open, wlroots closes the popup just after the
// toplevel's destroy signal. labwc has freed the window by then, and reads it all the same.
#pragma once

#include "wlr/listener.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit::quirks {

// Closes the popups ahead of all that listen to the toplevel so far.
class ClosePopupsFirst {
public:
    explicit ClosePopupsFirst(wlr_xdg_toplevel &toplevel);

private:
    Listener destroy_;
};

} // namespace wlfit::quirks
