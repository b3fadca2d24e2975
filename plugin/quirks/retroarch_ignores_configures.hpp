// RetroArch 1.20 on Wayland. A new fullscreen window ignores every configure until its renderer
// has been resized once. A change of the preferred scale counts as that.
#pragma once

#include "wlr/wlroots.hpp"

#include <string_view>

namespace wlfit::quirks {

class WakeRetroArch {
public:
    // For each commit of a pinned window. Returns whether to send the configure again.
    bool after_commit(wlr_surface &surface, std::string_view app_id, bool has_pinned_size,
                      double scale) {
        constexpr int wait = 3;
        constexpr int hold = 4;
        if (app_id != "com.libretro.RetroArch" || commits_ > wait + hold ||
            (commits_ < wait && has_pinned_size)) {
            return false;
        }
        commits_++;
        if (commits_ == wait || commits_ == wait + hold) {
            const double step = commits_ == wait ? 1.0 / 120 : 0;
            wlr_fractional_scale_v1_notify_scale(&surface, scale + step);
        }
        return commits_ == wait + hold;
    }

private:
    int commits_ = 0;
};

} // namespace wlfit::quirks
