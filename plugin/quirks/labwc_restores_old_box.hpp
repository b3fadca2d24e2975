// labwc 0.8. When a panel or an output changes, it gives each floating window the box that it
// opened with or that the user last gave it, whatever the window has asked for since.
#pragma once

#include <cerrno>
#include <cstring>

namespace wlfit::quirks {

inline bool host_restores_old_boxes() {
    return strcmp(program_invocation_short_name, "labwc") == 0;
}

} // namespace wlfit::quirks
