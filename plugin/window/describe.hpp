// A window's state in words and numbers, for wlfitctl and the log.
#pragma once

#include "geometry/layout.hpp"
#include "window/desktop.hpp"

namespace wlfit {

struct SurfaceDescription {
    const char *role; // content, subsurface or foreground
    const char *shown;
    const char *why;
};

struct Description {
    uint32_t id = 0;
    const char *kind = "";
    Identity identity;
    const char *chosen_by = "";
    int rule_line = 0;
    std::optional<LayoutSize> pin;
    std::optional<Fit> fit; // if it is scaled
    PixelRect target;
    std::string why;
    std::vector<SurfaceDescription> surfaces; // that wlfit draws, bottom first
};

Description describe(const Desktop &desktop, const Window &window);

std::string log_line(const Description &description);

} // namespace wlfit
