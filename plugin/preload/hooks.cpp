// The symbols that take the host's calls into wlroots. Each passes its call to the public API.
#include "preload/hooks.hpp"
#include "preload/engine.hpp"
#include "preload/pointer_area.hpp"
#include "quirks/wlmaker_pointer_area.hpp"

#include <wayland-server-core.h>

struct wlr_compositor;
struct wlr_renderer;

using wlfit::preload::context;

namespace {

class Constructing {
public:
    Constructing() { depth_++; }
    ~Constructing() { depth_--; }
    Constructing(const Constructing &) = delete;
    Constructing &operator=(const Constructing &) = delete;

    static bool is_outermost() { return depth_ == 1; }

private:
    static inline int depth_ = 0;
};

wl_listener display_destroy{.notify = [](wl_listener *, void *) { context = nullptr; }};

// Every host makes a seat and then its cursor.
wlr_seat *seat_without_cursor = nullptr;

wl_display_global_filter_func_t host_filter = nullptr;

bool filter_global(const wl_client *client, const wl_global *global, void *data) {
    const bool allowed = host_filter == nullptr || host_filter(client, global, data);
    return context != nullptr ? WLFIT_API(wlfit_filter_global)(context, client, global, allowed)
                              : allowed;
}

// Hosts make their globals in any order, so whichever comes first starts wlfit.
bool start_on(wl_display *display) {
    if (context == nullptr) {
        wlfit::preload::start(display);
        if (context != nullptr) {
            WLFIT_NEXT(wl_display_add_destroy_listener)(display, &display_destroy);
        }
    }
    return context != nullptr;
}

} // namespace

// NOLINTBEGIN(bugprone-macro-parentheses)
#define WLFIT_HOOK(applies, result, name, parameters, arguments)                                   \
    if (context != nullptr && (applies)) {                                                         \
        return WLFIT_API(wlfit_##name)(context, WLFIT_EXPAND arguments);                           \
    }                                                                                              \
    return WLFIT_NEXT(wlr_##name) arguments;

#define WLFIT_PLAIN_HOOK(result, name, parameters, arguments)                                      \
    result wlr_##name parameters {                                                                 \
        WLFIT_HOOK(true, result, name, parameters, arguments)                                      \
    }

#define WLFIT_CONSTRUCTOR_HOOK(result, name, parameters, arguments)                                \
    result wlr_##name parameters {                                                                 \
        const Constructing constructing;                                                           \
        WLFIT_HOOK(Constructing::is_outermost(), result, name, parameters, arguments)              \
    }

#define WLFIT_ATTACH_HOOK(type, attach)                                                            \
    type *type##_create(wl_display *display) {                                                     \
        type *created = WLFIT_NEXT(type##_create)(display);                                        \
        if (created != nullptr && start_on(display)) {                                             \
            WLFIT_API(attach)(context, created);                                                   \
        }                                                                                          \
        return created;                                                                            \
    }
// NOLINTEND(bugprone-macro-parentheses)

#pragma GCC visibility push(default)
extern "C" {

WLFIT_PLAIN_HOOKS(WLFIT_PLAIN_HOOK)
WLFIT_CONSTRUCTOR_HOOKS(WLFIT_CONSTRUCTOR_HOOK)

WLFIT_ATTACH_HOOK(wlr_pointer_constraints_v1, wlfit_attach_pointer_constraints)
WLFIT_ATTACH_HOOK(wlr_security_context_manager_v1, wlfit_attach_security_context)
WLFIT_ATTACH_HOOK(wlr_text_input_manager_v3, wlfit_attach_text_input)

wlr_backend *wlr_backend_autocreate(wl_event_loop *loop, wlr_session **session) {
    const wlfit_options *options = wlfit::preload::pending_options();
    return options != nullptr ? WLFIT_API(wlfit_backend_autocreate)(options, loop, session)
                              : WLFIT_NEXT(wlr_backend_autocreate)(loop, session);
}

// Before wlroots 0.17 the second argument was a pointer, and an inert shim must pass it on whole.
wlr_compositor *wlr_compositor_create(wl_display *display, uintptr_t version,
                                      wlr_renderer *renderer) {
    start_on(display);
    return WLFIT_NEXT(wlr_compositor_create)(display, version, renderer);
}

wlr_xwayland *wlr_xwayland_create(wl_display *display, wlr_compositor *compositor, bool lazy) {
    wlr_xwayland *xwayland = WLFIT_NEXT(wlr_xwayland_create)(display, compositor, lazy);
    if (xwayland != nullptr && start_on(display)) {
        WLFIT_API(wlfit_attach_xwayland)(context, xwayland);
    }
    return xwayland;
}

wlr_pointer_warp_v1 *wlr_pointer_warp_v1_create(wl_display *display, uint32_t version) {
    wlr_pointer_warp_v1 *manager = WLFIT_NEXT(wlr_pointer_warp_v1_create)(display, version);
    if (manager != nullptr && start_on(display)) {
        WLFIT_API(wlfit_attach_pointer_warp)(context, manager);
    }
    return manager;
}

void wlr_surface_get_extends(wlr_surface *surface, wlr_box *box) {
    WLFIT_NEXT(wlr_surface_get_extends)(surface, box);
    if (context != nullptr && wlfit::quirks::is_called_by_wlmaker(__builtin_return_address(0))) {
        WLFIT_API(wlfit_engine_widen_pointer_area)(context, surface, box);
    }
}

wlr_seat *wlr_seat_create(wl_display *display, const char *name) {
    start_on(display);
    return seat_without_cursor = WLFIT_NEXT(wlr_seat_create)(display, name);
}

wlr_cursor *wlr_cursor_create() {
    wlr_cursor *cursor = WLFIT_NEXT(wlr_cursor_create)();
    if (context != nullptr && cursor != nullptr && seat_without_cursor != nullptr) {
        WLFIT_API(wlfit_attach_cursor)(context, seat_without_cursor, cursor);
    }
    seat_without_cursor = nullptr;
    return cursor;
}

__attribute__((visibility("default"))) void
wl_display_set_global_filter(wl_display *display, wl_display_global_filter_func_t filter,
                             void *data) {
    if (wlfit::preload::engine != nullptr) {
        host_filter = filter;
        filter = filter_global;
    }
    WLFIT_NEXT(wl_display_set_global_filter)(display, filter, data);
}
}
#pragma GCC visibility pop
