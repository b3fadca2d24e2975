// What the shim can learn from the libraries that are loaded in its process.
#pragma once

namespace wlfit::preload {

bool starts_with(const char *text, const char *prefix);
const char *file_name_of(const char *path);

// The path of the first library whose file name starts so, or null.
const char *loaded_library(const char *prefix);

// Whether the program, or a library other than wlroots, calls wlr_scene_create().
bool uses_scene();

// Whether those calls would reach something other than this wlroots.
bool is_scene_replaced(void *wlroots);

// The function that one of our hooks hides, even if the host loaded its library with dlopen().
void *hidden_function(const char *name);

} // namespace wlfit::preload
