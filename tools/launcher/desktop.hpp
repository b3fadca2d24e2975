// The compositor that the launcher itself runs in.
#pragma once

namespace wlfit::launcher {

// Whether `wlfitctl run` would work there.
bool desktop_has_wlfit();

} // namespace wlfit::launcher
