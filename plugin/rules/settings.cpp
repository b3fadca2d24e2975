#include "rules/settings.hpp"

namespace wlfit {

Style Settings::style() const {
    const Style usual;
    return {.mode = mode.value_or(usual.mode),
            .gravity = {align_x.value_or(usual.gravity.x), align_y.value_or(usual.gravity.y)},
            .filter = filter.value_or(usual.filter),
            .background = background.value_or(usual.background),
            .aspect = aspect,
            .margins = margins.value_or(usual.margins),
            .sharpness = static_cast<float>(sharpness.value_or(usual.sharpness)),
            .crop = crop.value_or(usual.crop),
            .rotation = rotate.value_or(usual.rotation),
            .max_scale = max_scale};
}

bool is_fullscreen_toggle(std::string_view name, std::string_view value) {
    return normal_name(name) == "fullscreen" && normal_name(value) == "toggle";
}

} // namespace wlfit
