// Runs the engine's check of wlroots' struct layouts, wlr/layout_check.hpp, in a child process.
// There a wrong layout can do no harm, and the host sees none of the objects that the check makes.
#pragma once

namespace wlfit::preload {

// If not, the shim has said why. To be called before the host has threads.
bool passes_layout_check(void *engine);

} // namespace wlfit::preload
