/* Stands in for the plugin: says that it was loaded, and from which file. */
#include <dlfcn.h>
#include <stdio.h>

static const char anchor;

__attribute__((constructor)) static void announce(void) {
    Dl_info info;
    if (dladdr(&anchor, &info)) {
        dprintf(1, "loaded %s\n", info.dli_fname);
    }
}
