// Whether a card is told a buffer's modifier, decided as wlroots decides it.
#pragma once

#include <cstdlib>
#include <cstring>

#include <xf86drm.h>

namespace wlfit {

inline bool is_set_to_one(const char *variable) {
    const char *value = getenv(variable);
    return value != nullptr && strcmp(value, "1") == 0;
}

inline bool takes_modifiers(int card) {
    uint64_t has_modifiers = 0;
    return !is_set_to_one("WLR_DRM_NO_MODIFIERS") &&
           drmGetCap(card, DRM_CAP_ADDFB2_MODIFIERS, &has_modifiers) == 0 && has_modifiers != 0;
}

} // namespace wlfit
