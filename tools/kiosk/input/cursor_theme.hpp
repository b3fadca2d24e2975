// The user's cursor theme.
#pragma once

#include "kiosk/owned.hpp"

#include <cstdlib>

extern "C" {
#include <wlr/types/wlr_xcursor_manager.h>
}

namespace wlfit::kiosk {

// The caller destroys it.
inline wlr_xcursor_manager *create_cursor_theme() {
    const char *text = getenv("XCURSOR_SIZE");
    const long asked = text != nullptr ? strtol(text, nullptr, 10) : 0;
    const uint32_t size = asked > 0 && asked <= 256 ? static_cast<uint32_t>(asked) : 24;
    return checked(wlr_xcursor_manager_create(getenv("XCURSOR_THEME"), size));
}

} // namespace wlfit::kiosk
