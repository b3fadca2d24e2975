// The C API: options, the context and what attaches to it.
#include "api/context.hpp"

#include "kms/drm.hpp"
#include "server/info.hpp"
#include "window/layer_window.hpp"

using namespace wlfit;

struct __attribute__((visibility("hidden"))) wlfit_options {
    Options chosen;
    std::string complaint;
};

wlfit_context::wlfit_context(wl_display *display, const Options &options)
    : loop(wl_display_get_event_loop(display)), policy(options),
      nodes(
          roles, [this](wlr_surface *surface) { return role_for(surface); },
          [this](wlr_surface *surface) { return xwayland.override_redirect_role_for(surface); }),
      outputs(loop, updater, scaled.hints(), presentations, roles, windows, policy),
      config(loop, options.config,
             [this](Config loaded) {
                 policy.set_config(std::move(loaded));
                 roles.update_all();
             }),
      shaders(loop, windows, scaled, config.absolute_path()), manager(requests, roles, display),
      control(
          windows, launches, presentations, shaders, seats, first_frames, config,
          [this] { return info_as_json(outputs.info(), policy, config); }, display) {
    if (options.verbose) {
        log.emplace(windows, presentations, shaders);
    }
    wl_display_add_destroy_listener(display, display_destroy.prepare([this] { delete this; }));
}

XdgWindow &wlfit_context::window_of(wlr_xdg_toplevel *toplevel) {
    auto *known = windows.find<XdgWindow>(toplevel);
    return known != nullptr ? *known : windows.add<XdgWindow>(toplevel);
}

Role *wlfit_context::role_for(wlr_surface *surface) {
    if (wlr_xdg_toplevel *toplevel = wlr_xdg_toplevel_try_from_wlr_surface(surface)) {
        return &window_of(toplevel);
    }
    if (wlr_xdg_popup *popup = wlr_xdg_popup_try_from_wlr_surface(surface)) {
        return popups.add(popup);
    }
    if (wlr_layer_surface_v1 *layer = wlr_layer_surface_v1_try_from_wlr_surface(surface)) {
        return &windows.add<LayerWindow>(layer);
    }
    Role *drag_icon = seats.drag_icon_role_for(surface);
    return drag_icon != nullptr ? drag_icon : xwayland.role_for(surface);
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

const char *wlfit_options_help() {
    const char *help = guarded([] {
        static const std::string text = flags_help();
        return text.c_str();
    });
    return help != nullptr ? help : "";
}

wlr_backend *wlfit_backend_autocreate(const wlfit_options * /*options*/, wl_event_loop *loop,
                                      wlr_session **session) {
    wlr_session *made = nullptr;
    wlr_backend *backend = wlr_backend_autocreate(loop, &made);
    if (session != nullptr) {
        *session = made;
    }
    if (backend != nullptr) {
        guarded([&] { allow_drm_planes(made); });
    }
    return backend;
}

wlfit_context *wlfit_create(wl_display *display, const wlfit_options *options) {
    return guarded([&] {
        return new wlfit_context(display, options != nullptr ? options->chosen : Options{});
    });
}

void wlfit_attach_cursor(wlfit_context *context, wlr_seat *seat, wlr_cursor *cursor) {
    guarded([&] { context->seats.pointer(seat).set_cursor(cursor); });
}

void wlfit_attach_pointer_constraints(wlfit_context *context,
                                      wlr_pointer_constraints_v1 *constraints) {
    guarded([&] { context->constraints.attach(constraints); });
}

void wlfit_attach_pointer_warp(wlfit_context *context, wlr_pointer_warp_v1 *manager) {
    guarded([&] { context->pointer_warps.attach(manager); });
}

void wlfit_attach_text_input(wlfit_context *context, wlr_text_input_manager_v3 *manager) {
    guarded([&] { context->text_inputs.attach(manager); });
}

void wlfit_attach_xwayland(wlfit_context *context, wlr_xwayland *xwayland) {
    guarded([&] { context->xwayland.attach(xwayland); });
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
