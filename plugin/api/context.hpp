// What the C API's context is.
#pragma once

#include "input/input.hpp"
#include "output/output.hpp"
#include "server/control.hpp"
#include "server/manager.hpp"

// clang holds a type to the visibility of its first declaration.
struct __attribute__((visibility("hidden"))) wlfit_context;
struct __attribute__((visibility("hidden"))) wlfit_options;

// The library is built with hidden symbols; these are the exceptions.
#pragma GCC visibility push(default)
#include <wlfit/wlfit.h>
#pragma GCC visibility pop

struct __attribute__((visibility("hidden"))) wlfit_context {
    // Deletes itself with the display.
    wlfit_context(wl_display *display, const wlfit::Options &options);

    wlfit::Desktop desktop;
    wlfit::Input input;
    wlfit::Outputs outputs;
    wlfit::ConfigFile config;
    wlfit::Manager manager;
    wlfit::Control control;
    wlfit::Listener display_destroy;
};
