// A window's state in words and numbers, for wlfitctl and the log.
#pragma once

#include "geometry/layout.hpp"
#include "shading/window_shaders.hpp"

namespace wlfit {

struct SurfaceDescription {
    const char *role; // content, subsurface or foreground
    const char *shown;
    const char *why;
};

struct SettingSource {
    std::string_view name;
    const char *set_by;
};

struct Description {
    uint32_t id = 0;
    const char *kind = "";
    Identity identity;
    const char *chosen_by = "";
    int rule_line = 0;
    Settings settings;                 // those in force
    std::vector<SettingSource> set_by; // for those that someone has set
    std::optional<Fit> fit;            // if it is scaled
    PixelRect target;
    const char *filter_fallback = nullptr;
    std::optional<ShaderStatus> shader;
    std::string why;
    std::vector<SurfaceDescription> surfaces; // that wlfit draws, bottom first
};

Description describe(const Window &window, const Presentations &presentations,
                     const WindowShaders &shaders);

std::string log_line(const Description &description);

} // namespace wlfit
