// The engine is the library, linked with --wrap so that its own calls to a hooked function come
// here and go straight to wlroots, and not back through the hook.
#include "preload/hooks.hpp"

#include <dlfcn.h>
#include <wlr/version.h>

#define WLFIT_SONAME(minor) WLFIT_SONAME_OF(minor)
#define WLFIT_SONAME_OF(minor) "libwlroots-0." #minor ".so"

// Not RTLD_NEXT, with which musl searches only what was loaded after the engine.
static void *const wlroots = dlopen(WLFIT_SONAME(WLR_VERSION_MINOR), RTLD_LAZY | RTLD_NOLOAD);

// NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses)
#define WLFIT_ORIGINAL(result, name, parameters, arguments)                                        \
    static const auto original_##name =                                                            \
        reinterpret_cast<result(*) parameters>(dlsym(wlroots, "wlr_" #name));                      \
    extern "C" result __wrap_wlr_##name parameters {                                               \
        return original_##name arguments;                                                          \
    }
// NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses)

WLFIT_CONSTRUCTOR_HOOKS(WLFIT_ORIGINAL)
WLFIT_PLAIN_HOOKS(WLFIT_ORIGINAL)
WLFIT_ORIGINAL(wlr_backend *, backend_autocreate, (wl_event_loop * a, wlr_session **b), (a, b))
