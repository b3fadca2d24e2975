// The C API: scene nodes, sizes and frames.
#include "api/context.hpp"

#include "wlr/internals.hpp"

using namespace wlfit;

wlr_scene_tree *wlfit_scene_xdg_surface_create(wlfit_context *context, wlr_scene_tree *parent,
                                               wlr_xdg_surface *xdg_surface) {
    return guarded([&] { return context->nodes.create_xdg_surface(parent, xdg_surface); });
}

wlr_scene_tree *wlfit_scene_subsurface_tree_create(wlfit_context *context, wlr_scene_tree *parent,
                                                   wlr_surface *surface) {
    return guarded([&] { return context->nodes.create_subsurface_tree(parent, surface); });
}

wlr_scene_surface *wlfit_scene_surface_create(wlfit_context *context, wlr_scene_tree *parent,
                                              wlr_surface *surface) {
    return guarded([&] { return context->nodes.create_surface(parent, surface); });
}

wlr_scene_layer_surface_v1 *
wlfit_scene_layer_surface_v1_create(wlfit_context *context, wlr_scene_tree *parent,
                                    wlr_layer_surface_v1 *layer_surface) {
    return guarded([&] { return context->nodes.create_layer_surface(parent, layer_surface); });
}

wlr_scene_tree *wlfit_scene_drag_icon_create(wlfit_context *context, wlr_scene_tree *parent,
                                             wlr_drag_icon *icon) {
    return context->nodes.create_drag_icon(parent, icon);
}

void wlfit_xdg_surface_get_geometry(wlfit_context *context, wlr_xdg_surface *xdg_surface,
                                    wlr_box *box) {
    const XdgWindow *window = xdg_surface->role == WLR_XDG_SURFACE_ROLE_TOPLEVEL
                                  ? context->windows.find<XdgWindow>(xdg_surface->toplevel)
                                  : nullptr;
    const auto replaced = window != nullptr ? window->geometry_for_host() : std::nullopt;
    *box = replaced ? *replaced : stock_geometry(*xdg_surface);
}

uint32_t wlfit_xdg_toplevel_set_size(wlfit_context *context, wlr_xdg_toplevel *toplevel,
                                     int32_t width, int32_t height) {
    guarded([&] { context->window_of(toplevel).host_sets_size({width, height}); });
    return wlr_xdg_toplevel_set_size(toplevel, width, height);
}

uint32_t wlfit_xdg_toplevel_set_fullscreen(wlfit_context *context, wlr_xdg_toplevel *toplevel,
                                           bool fullscreen) {
    guarded([&] { context->window_of(toplevel).host_sets_fullscreen(); });
    return wlr_xdg_toplevel_set_fullscreen(toplevel, fullscreen);
}

void wlfit_xdg_popup_unconstrain_from_box(wlfit_context *context, wlr_xdg_popup *popup,
                                          const wlr_box *toplevel_space_box) {
    const wlr_box box = context->popups.box_for_client(*popup, *toplevel_space_box);
    wlr_xdg_popup_unconstrain_from_box(popup, &box);
}

void wlfit_xwayland_surface_configure(wlfit_context *context, wlr_xwayland_surface *xsurface,
                                      int16_t x, int16_t y, uint16_t width, uint16_t height) {
    guarded([&] { context->xwayland.configure(xsurface, {x, y, width, height}); });
}

void wlfit_xwayland_surface_set_fullscreen(wlfit_context *context, wlr_xwayland_surface *xsurface,
                                           bool fullscreen) {
    guarded([&] { context->xwayland.set_fullscreen(xsurface, fullscreen); });
}

bool wlfit_scene_output_commit(wlfit_context *context, wlr_scene_output *scene_output,
                               const wlr_scene_output_state_options *options) {
    if (!needs_frame(*scene_output)) {
        return true;
    }
    OutputState state;
    return wlfit_scene_output_build_state(context, scene_output, &state, options) &&
           wlfit_output_commit_state(context, scene_output->output, &state);
}

bool wlfit_scene_output_build_state(wlfit_context *context, wlr_scene_output *scene_output,
                                    wlr_output_state *state,
                                    const wlr_scene_output_state_options *options) {
    return guarded([&] {
        context->hidden_cursors.before_frame(*scene_output);
        context->mirrors.before_frame(*scene_output);
        const bool built = context->outputs.of(scene_output).build_state(state, options);
        guarded([&] { context->mirrors.after_frame(*scene_output); });
        return built;
    });
}

bool wlfit_output_commit_state(wlfit_context *context, wlr_output *output,
                               const wlr_output_state *state) {
    const bool committed = guarded([&] { return context->outputs.commit_state(output, state); });
    if (committed && (state->committed & WLR_OUTPUT_STATE_BUFFER) != 0) {
        guarded([&] { context->first_frames.after_frame(*output); });
    }
    return committed;
}
