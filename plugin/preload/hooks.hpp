// The wlroots functions that the plugin takes over. Each wlr_NAME goes to wlfit_NAME.
//
// X(result, NAME, (parameters), (arguments)). meson.build lists the same names.
#pragma once

#include <wlfit/wlfit.h>

#define WLFIT_EXPAND(...) __VA_ARGS__

// wlroots calls these from one another, and only the host's own call counts.
#define WLFIT_CONSTRUCTOR_HOOKS(X)                                                                 \
    X(wlr_scene_tree *, scene_drag_icon_create, (wlr_scene_tree * a, wlr_drag_icon * b), (a, b))   \
    X(wlr_scene_tree *, scene_xdg_surface_create, (wlr_scene_tree * a, wlr_xdg_surface * b),       \
      (a, b))                                                                                      \
    X(wlr_scene_tree *, scene_subsurface_tree_create, (wlr_scene_tree * a, wlr_surface * b),       \
      (a, b))                                                                                      \
    X(wlr_scene_surface *, scene_surface_create, (wlr_scene_tree * a, wlr_surface * b), (a, b))    \
    X(wlr_scene_layer_surface_v1 *, scene_layer_surface_v1_create,                                 \
      (wlr_scene_tree * a, wlr_layer_surface_v1 * b), (a, b))

#define WLFIT_PLAIN_HOOKS(X)                                                                       \
    X(uint32_t, xdg_toplevel_set_fullscreen, (wlr_xdg_toplevel * a, bool b), (a, b))               \
    X(void, xwayland_surface_set_fullscreen, (wlr_xwayland_surface * a, bool b), (a, b))           \
    X(void, cursor_move, (wlr_cursor * a, wlr_input_device * b, double c, double d), (a, b, c, d)) \
    X(void, cursor_warp_absolute, (wlr_cursor * a, wlr_input_device * b, double c, double d),      \
      (a, b, c, d))                                                                                \
    X(void, relative_pointer_manager_v1_send_relative_motion,                                      \
      (wlr_relative_pointer_manager_v1 * a, wlr_seat * b, uint64_t c, double d, double e,          \
       double f, double g),                                                                        \
      (a, b, c, d, e, f, g))                                                                       \
    X(void, seat_pointer_warp, (wlr_seat * a, double b, double c), (a, b, c))                      \
    X(void, xdg_surface_get_geometry, (wlr_xdg_surface * a, wlr_box * b), (a, b))                  \
    X(uint32_t, xdg_toplevel_set_size, (wlr_xdg_toplevel * a, int32_t b, int32_t c), (a, b, c))    \
    X(void, xdg_popup_unconstrain_from_box, (wlr_xdg_popup * a, const wlr_box *b), (a, b))         \
    X(void, xwayland_surface_configure,                                                            \
      (wlr_xwayland_surface * a, int16_t b, int16_t c, uint16_t d, uint16_t e), (a, b, c, d, e))   \
    X(bool, scene_output_commit, (wlr_scene_output * a, const wlr_scene_output_state_options *b),  \
      (a, b))                                                                                      \
    X(bool, scene_output_build_state,                                                              \
      (wlr_scene_output * a, wlr_output_state * b, const wlr_scene_output_state_options *c),       \
      (a, b, c))                                                                                   \
    X(bool, output_commit_state, (wlr_output * a, const wlr_output_state *b), (a, b))              \
    X(void, seat_pointer_notify_enter, (wlr_seat * a, wlr_surface * b, double c, double d),        \
      (a, b, c, d))                                                                                \
    X(void, seat_pointer_notify_motion, (wlr_seat * a, uint32_t b, double c, double d),            \
      (a, b, c, d))                                                                                \
    X(uint32_t, seat_touch_notify_down,                                                            \
      (wlr_seat * a, wlr_surface * b, uint32_t c, int32_t d, double e, double f),                  \
      (a, b, c, d, e, f))                                                                          \
    X(void, seat_touch_notify_motion, (wlr_seat * a, uint32_t b, int32_t c, double d, double e),   \
      (a, b, c, d, e))                                                                             \
    X(void, seat_touch_point_focus,                                                                \
      (wlr_seat * a, wlr_surface * b, uint32_t c, int32_t d, double e, double f),                  \
      (a, b, c, d, e, f))                                                                          \
    X(void, tablet_v2_tablet_tool_notify_proximity_in,                                             \
      (wlr_tablet_v2_tablet_tool * a, wlr_tablet_v2_tablet * b, wlr_surface * c), (a, b, c))       \
    X(void, tablet_v2_tablet_tool_notify_motion,                                                   \
      (wlr_tablet_v2_tablet_tool * a, double b, double c), (a, b, c))
