// How the launcher hands its flags to the plugin.
#pragma once

namespace wlfit::preload {

// Each variable with this prefix is one option: WLFIT_OPTION_mode=fit. The plugin removes them,
// and itself from LD_PRELOAD, once it finds itself in a wlroots process.
inline constexpr char option_prefix[] = "WLFIT_OPTION_";

// A plugin's file name is this, a wlroots version and ".so".
inline constexpr char plugin_prefix[] = "libwlfit-preload-";

// LD_PRELOAD cannot hold a path with a blank. Then it gets bare file names, their folder goes first
// in LD_LIBRARY_PATH, and this variable names that folder. The plugin removes both again.
inline constexpr char library_folder_variable[] = "WLFIT_LIBRARY_FOLDER";

// A host that the loader starts would have the loader's name. The plugin gives it this one, and
// removes the variable.
inline constexpr char process_name_variable[] = "WLFIT_PROCESS_NAME";

} // namespace wlfit::preload
