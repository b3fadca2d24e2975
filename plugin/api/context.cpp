// The C API: options, the context and what attaches to it.
#include "api/context.hpp"

#include "input/text_input.hpp"
#include "kms/liftoff.hpp"
#include "window/xwayland.hpp"

using namespace wlfit;

struct __attribute__((visibility("hidden"))) wlfit_options {
    Options chosen;
    std::string complaint;
};

wlfit_context::wlfit_context(wl_display *display, const Options &options)
    : desktop(wl_display_get_event_loop(display), options), input(desktop), outputs(desktop),
      config(desktop), manager(desktop, display), control(desktop, input, config, display) {
    wl_display_add_destroy_listener(display, display_destroy.prepare([this] { delete this; }));
}

wlfit_options *wlfit_options_create() {
    return new (std::nothrow) wlfit_options;
}

void wlfit_options_destroy(wlfit_options *options) {
    delete options;
}

const char *wlfit_options_set(wlfit_options *options, const char *name, const char *value) {
    const char *result = "out of memory";
    guarded([&] {
        const Complaint complaint = set_option(options->chosen, name, value);
        options->complaint = complaint.value_or("");
        result = complaint ? options->complaint.c_str() : nullptr;
    });
    return result;
}

wlr_backend *wlfit_backend_autocreate(const wlfit_options *options, wl_event_loop *loop,
                                      wlr_session **session) {
    return create_backend(options == nullptr || options->chosen.planes, loop, session);
}

wlfit_context *wlfit_create(wl_display *display, const wlfit_options *options) {
    return guarded([&] {
        return new wlfit_context(display, options != nullptr ? options->chosen : Options{});
    });
}

void wlfit_attach_cursor(wlfit_context *context, wlr_seat *seat, wlr_cursor *cursor) {
    guarded([&] { context->input.pointer(seat).set_cursor(cursor); });
}

void wlfit_attach_pointer_constraints(wlfit_context *context,
                                      wlr_pointer_constraints_v1 *constraints) {
    guarded([&] { context->input.attach(constraints); });
}

void wlfit_attach_text_input(wlfit_context *context, wlr_text_input_manager_v3 *manager) {
    guarded([&] { attach_text_input(context->desktop, manager); });
}

void wlfit_attach_xwayland(wlfit_context *context, wlr_xwayland *xwayland) {
    guarded([&] { attach_xwayland(context->desktop, xwayland); });
}

void wlfit_attach_security_context(wlfit_context *context,
                                   wlr_security_context_manager_v1 *manager) {
    guarded([&] { context->control.attach(manager); });
}

bool wlfit_filter_global(wlfit_context *context, const wl_client *client, const wl_global *global,
                         bool allowed) {
    if (global == context->control.global()) {
        return allowed && !context->control.is_sandboxed(client);
    }
    return allowed || global == context->manager.global();
}
