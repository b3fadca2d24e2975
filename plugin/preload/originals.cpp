// The engine is the library, linked with --wrap so that its own calls to a hooked function come
// here and go straight to wlroots, and not back through the hook.
#include "preload/hooks.hpp"

#include <dlfcn.h>

// NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses)
#define WLFIT_ORIGINAL(result, name, parameters, arguments)                                        \
    static const auto original_##name =                                                            \
        reinterpret_cast<result(*) parameters>(dlsym(RTLD_NEXT, "wlr_" #name));                    \
    extern "C" result __wrap_wlr_##name parameters {                                               \
        return original_##name arguments;                                                          \
    }
// NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses)

WLFIT_CONSTRUCTOR_HOOKS(WLFIT_ORIGINAL)
WLFIT_PLAIN_HOOKS(WLFIT_ORIGINAL)
WLFIT_ORIGINAL(wlr_backend *, backend_autocreate, (wl_event_loop * a, wlr_session **b), (a, b))
