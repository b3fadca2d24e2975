// How the launcher hands its flags to the plugin.
#pragma once

namespace wlfit::preload {

// Each variable with this prefix is one option: WLFIT_OPTION_mode=fit. The plugin removes them,
// and itself from LD_PRELOAD, once it finds itself in a wlroots process.
inline constexpr char option_prefix[] = "WLFIT_OPTION_";

} // namespace wlfit::preload
