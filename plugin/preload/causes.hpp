// Why a compositor cannot be served, and what to do. The launcher sees these in the host's files,
// and the plugin in the process, if a wrapper started it.
#pragma once

namespace wlfit::preload {

// Every compositor that draws with wlr_scene calls this.
inline constexpr char scene_constructor[] = "wlr_scene_create";

inline constexpr char scenefx_prefix[] = "libscenefx";
inline constexpr char wlroots_prefix[] = "libwlroots";

inline constexpr char has_other_scene[] =
    "it replaces wlr_scene with a scene graph of its own, such as scenefx; use a compositor on "
    "plain wlroots, such as sway or labwc, or start the program with wlfit run";

inline constexpr char has_no_scene[] =
    "it does not draw with wlr_scene; use a compositor that does, such as sway or labwc, or start "
    "the program with wlfit run";

} // namespace wlfit::preload
