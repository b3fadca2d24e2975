// The compositor that the launcher itself runs in.
#pragma once

namespace wlfit::launcher {

enum class Desktop {
    none, // no Wayland compositor answers
    plain,
    with_wlfit, // `wlfitctl run` would work there
};

Desktop find_desktop();

} // namespace wlfit::launcher
