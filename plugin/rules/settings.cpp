#include "rules/settings.hpp"

namespace wlfit {

Style Settings::style() const {
    const Style usual;
    return {.mode = mode.value_or(usual.mode),
            .gravity = {align_x.value_or(usual.gravity.x), align_y.value_or(usual.gravity.y)},
            .filter = filter.value_or(usual.filter),
            .background = background.value_or(usual.background),
            .aspect = aspect,
            .margins = margins.value_or(usual.margins)};
}

} // namespace wlfit
