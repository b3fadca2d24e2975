// The shim links to no library but libc, so it finds every other function by name, once.
#pragma once

#include "preload/process.hpp"

#define WLFIT_LOOK_UP(function, address)                                                           \
    ([] {                                                                                          \
        static const auto found = reinterpret_cast<decltype(&(function))>(address);                \
        return found;                                                                              \
    }())

// A function of wlroots or libwayland, past any hook of ours.
#define WLFIT_NEXT(function) WLFIT_LOOK_UP(function, ::wlfit::preload::hidden_function(#function))
