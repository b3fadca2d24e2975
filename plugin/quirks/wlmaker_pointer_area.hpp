// wlmaker 0.5. It looks for a surface under the pointer only within wlr_surface_get_extends(),
// which is the client's own size. A scaled window would take input only in its top left corner.
#pragma once

#include <cerrno>
#include <cstring>

#include <dlfcn.h>

namespace wlfit::quirks {

// wlmaker asks the scene next, so an area that reaches this far each way only lets that decide.
inline constexpr int wlmaker_pointer_reach = 1 << 16;

// wlroots and wlfit make the same call, and need the true answer.
inline bool is_called_by_wlmaker(const void *return_address) {
    const bool is_wlmaker = strcmp(program_invocation_short_name, "wlmaker") == 0;
    Dl_info caller{};
    return is_wlmaker && dladdr(return_address, &caller) != 0 &&
           strcmp(caller.dli_fname, program_invocation_name) == 0;
}

} // namespace wlfit::quirks
