// The preloaded shim links to nothing but libc, so that it is harmless in a wrapper script and in
// a host of another wlroots. It loads the engine only beside the wlroots that it was built for.
#pragma once

#include "preload/next.hpp"

#include <wlfit/wlfit.h>

#include <dlfcn.h>

namespace wlfit::preload {

// Null while the shim is inert.
// NOLINTBEGIN(bugprone-dynamic-static-initializers): both start as null
extern void *engine;
extern wlfit_context *context;
// NOLINTEND(bugprone-dynamic-static-initializers)

// The launcher's options, until wlfit has started. Null while the shim is inert.
const wlfit_options *pending_options();

// Starts wlfit on the host's display, with the launcher's options. Only the first call counts.
void start(wl_display *display);

} // namespace wlfit::preload

// A function of the public API.
#define WLFIT_API(function) WLFIT_LOOK_UP(function, dlsym(::wlfit::preload::engine, #function))
