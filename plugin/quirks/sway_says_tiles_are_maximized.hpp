// sway 1.10 to 1.12. It has no maximized windows, but says that of tiled ones to clients of the
// first version of xdg-shell, which has no word for a tile.
#pragma once

#include <cstring>

namespace wlfit::quirks {

inline bool says_tiles_are_maximized(const char *program) {
    return strncmp(program, "sway", strlen("sway")) == 0;
}

} // namespace wlfit::quirks
