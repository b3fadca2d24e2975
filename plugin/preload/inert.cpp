#include "preload/inert.hpp"

#include "preload/next.hpp"

#include "wlfit-inert-v1-protocol.h"

#include <cerrno>
#include <cstdarg>
#include <cstdio>

namespace wlfit::preload {
namespace {

char reason[1024];

void tell_reason(wl_client *client, void *, uint32_t, uint32_t id) {
    wl_resource *resource =
        WLFIT_NEXT(wl_resource_create)(client, &wlfit_inert_v1_interface, 1, id);
    if (resource == nullptr) {
        WLFIT_NEXT(wl_client_post_no_memory)(client);
        return;
    }
    WLFIT_NEXT(wl_resource_post_event)(resource, WLFIT_INERT_V1_REASON, reason);
    WLFIT_NEXT(wl_resource_destroy)(resource);
}

} // namespace

void stay_inert(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    fprintf(stderr, "wlfit: %s runs without scaling: %s\n", program_invocation_short_name, reason);
}

void offer_inert_reason(wl_display *display) {
    static bool is_offered = false;
    if (reason[0] != '\0' && !is_offered) {
        is_offered = true;
        WLFIT_NEXT(wl_global_create)(display, &wlfit_inert_v1_interface, 1, nullptr, tell_reason);
    }
}

} // namespace wlfit::preload
