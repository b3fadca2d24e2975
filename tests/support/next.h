// For the libraries that tests preload into a host.
#pragma once

#include <dlfcn.h>

// The function that one of the same name here hides.
#define NEXT(function) ((__typeof__(&(function)))dlsym(RTLD_NEXT, #function))
