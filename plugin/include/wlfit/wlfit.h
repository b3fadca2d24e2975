/*
 * wlfit: scales windows in a compositor built on wlr_scene.
 *
 * Call wlfit_create() once. Then call each wlfit_ function below in place of
 * the wlr_ function of the same name: it takes the context first and keeps
 * that function's contract. For a window that is not scaled it does just what
 * wlroots does.
 *
 * To the compositor, a scaled window is an obedient one: it has the size it
 * was given, bars included, and wlr_scene_node_at() gives coordinates in which
 * one unit is one layout unit. The input functions turn those into the
 * client's own.
 *
 * Call everything from the thread that runs the display. No pointer may be
 * NULL unless its comment says so.
 */
#ifndef WLFIT_WLFIT_H
#define WLFIT_WLFIT_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct wl_client;
struct wl_display;
struct wl_event_loop;
struct wl_global;
struct wlr_backend;
struct wlr_box;
struct wlr_cursor;
struct wlr_drag_icon;
struct wlr_input_device;
struct wlr_layer_surface_v1;
struct wlr_output;
struct wlr_output_state;
struct wlr_pointer_constraints_v1;
struct wlr_pointer_warp_v1;
struct wlr_relative_pointer_manager_v1;
struct wlr_scene_layer_surface_v1;
struct wlr_scene_output;
struct wlr_scene_output_state_options;
struct wlr_scene_surface;
struct wlr_scene_tree;
struct wlr_seat;
struct wlr_security_context_manager_v1;
struct wlr_session;
struct wlr_surface;
struct wlr_tablet_v2_tablet;
struct wlr_tablet_v2_tablet_tool;
struct wlr_text_input_manager_v3;
struct wlr_xdg_popup;
struct wlr_xdg_surface;
struct wlr_xdg_toplevel;
struct wlr_xwayland;
struct wlr_xwayland_surface;

/* Options */

struct wlfit_options;

/** Returns options at their defaults, or NULL if out of memory. */
struct wlfit_options *wlfit_options_create(void);

/** Accepts NULL. */
void wlfit_options_destroy(struct wlfit_options *options);

/**
 * Sets one option. Names and values are those of the wlfit command's flags, as
 * wlfit_options_help() lists them: each setting. Also:
 *
 *   all              "on" makes the settings reach every window.
 *   config           a configuration file to read and watch, or "auto" for
 *                    the user's. Default: none.
 *   verbose          "on" logs each change of a window to standard error.
 *   scale-maximized  "off" leaves maximized windows alone, for a compositor
 *                    that sends that state to windows which it has tiled.
 *   shrink-dialogs   "on" shrinks a dialog that is larger than the output even
 *                    if its parent is not scaled.
 *
 * Returns NULL on success. Otherwise nothing changes, and the result is one
 * line that quotes the value and lists what is allowed. It belongs to the
 * options and lasts until they are next used.
 */
const char *wlfit_options_set(struct wlfit_options *options, const char *name, const char *value);

/**
 * Text for a compositor's --help: a paragraph for each option that users set.
 * Each starts with two blanks and "--NAME", then the kind of value if it takes
 * one, in brackets if it may be left out for "on". The text is static.
 */
const char *wlfit_options_help(void);

/**
 * wlr_backend_autocreate(), which also lets wlfit use the backend's KMS planes
 * where a window's planes setting allows. The backend is the same. The
 * options and `session` may be NULL. Without this call, DRM outputs get only
 * the scene's own direct scan-out. Link libwlfit before libdrm, whose atomic
 * requests it must see.
 */
struct wlr_backend *wlfit_backend_autocreate(const struct wlfit_options *options,
                                             struct wl_event_loop *loop,
                                             struct wlr_session **session);

/* The context */

struct wlfit_context;

/**
 * Starts wlfit on a display and adds its globals. The options may be NULL and
 * are copied. The context is destroyed with the display. Returns NULL if out
 * of memory.
 */
struct wlfit_context *wlfit_create(struct wl_display *display, const struct wlfit_options *options);

/*
 * Optional parts. Attach those that the compositor has, before clients
 * connect. Each is let go of when it is destroyed; a cursor, with its seat.
 */

/** Keeps a resting or constrained pointer right when the picture under it changes. */
void wlfit_attach_cursor(struct wlfit_context *context, struct wlr_seat *seat,
                         struct wlr_cursor *cursor);

/** Presents the regions and cursor hints of constraints in the compositor's units. */
void wlfit_attach_pointer_constraints(struct wlfit_context *context,
                                      struct wlr_pointer_constraints_v1 *constraints);

/** Presents the positions of warp requests in the compositor's units. For wlroots after 0.20. */
void wlfit_attach_pointer_warp(struct wlfit_context *context, struct wlr_pointer_warp_v1 *manager);

/** Presents cursor rectangles in the compositor's units. */
void wlfit_attach_text_input(struct wlfit_context *context,
                             struct wlr_text_input_manager_v3 *manager);

/** Scales X11 windows. Does nothing if wlroots has no Xwayland support. */
void wlfit_attach_xwayland(struct wlfit_context *context, struct wlr_xwayland *xwayland);

/** Refuses wlfitctl's interface to clients that have a security context. */
void wlfit_attach_security_context(struct wlfit_context *context,
                                   struct wlr_security_context_manager_v1 *manager);

/**
 * For a global filter: whether the client should see the global. `allowed` is
 * the compositor's own verdict. It stands, except that every client sees
 * wlfit_manager_v1 and no sandboxed one sees wlfitctl's interface.
 */
bool wlfit_filter_global(struct wlfit_context *context, const struct wl_client *client,
                         const struct wl_global *global, bool allowed);

/*
 * Scene nodes. The compositor may move, restack, disable, clip and destroy
 * what it gets, and add children to a tree. It must leave the children that
 * are already there alone. Use these for windows and their popups; for any
 * other surface they make plain wlroots nodes.
 */

struct wlr_scene_tree *wlfit_scene_xdg_surface_create(struct wlfit_context *context,
                                                      struct wlr_scene_tree *parent,
                                                      struct wlr_xdg_surface *xdg_surface);

struct wlr_scene_tree *wlfit_scene_subsurface_tree_create(struct wlfit_context *context,
                                                          struct wlr_scene_tree *parent,
                                                          struct wlr_surface *surface);

/** For the override-redirect windows of X11. */
struct wlr_scene_surface *wlfit_scene_surface_create(struct wlfit_context *context,
                                                     struct wlr_scene_tree *parent,
                                                     struct wlr_surface *surface);

struct wlr_scene_layer_surface_v1 *
wlfit_scene_layer_surface_v1_create(struct wlfit_context *context, struct wlr_scene_tree *parent,
                                    struct wlr_layer_surface_v1 *layer_surface);

/** Scales the icon of a drag from a window whose cursor is scaled. */
struct wlr_scene_tree *wlfit_scene_drag_icon_create(struct wlfit_context *context,
                                                    struct wlr_scene_tree *parent,
                                                    struct wlr_drag_icon *icon);

/*
 * Sizes. wlfit answers a configure on behalf of a scaled window: it emits the
 * surface's commit signal, with no new state, from an idle callback.
 */

/** The window geometry. That of a scaled window has the size of its whole box. */
void wlfit_xdg_surface_get_geometry(struct wlfit_context *context,
                                    struct wlr_xdg_surface *xdg_surface, struct wlr_box *box);

/** A window whose size is pinned is told that size instead. */
uint32_t wlfit_xdg_toplevel_set_size(struct wlfit_context *context,
                                     struct wlr_xdg_toplevel *toplevel, int32_t width,
                                     int32_t height);

/**
 * For the fullscreen setting, wlfit emits a window's request_fullscreen signal.
 * These two keep the compositor's answer from the program.
 */
uint32_t wlfit_xdg_toplevel_set_fullscreen(struct wlfit_context *context,
                                           struct wlr_xdg_toplevel *toplevel, bool fullscreen);

void wlfit_xwayland_surface_set_fullscreen(struct wlfit_context *context,
                                           struct wlr_xwayland_surface *xsurface, bool fullscreen);

void wlfit_xdg_popup_unconstrain_from_box(struct wlfit_context *context,
                                          struct wlr_xdg_popup *popup,
                                          const struct wlr_box *toplevel_space_box);

/**
 * A scaled X11 window keeps its own size. Its x, y, width, height and size
 * hints are then those of its box, and wlfit emits its request_configure signal
 * when a setting changes the size of that.
 */
void wlfit_xwayland_surface_configure(struct wlfit_context *context,
                                      struct wlr_xwayland_surface *xsurface, int16_t x, int16_t y,
                                      uint16_t width, uint16_t height);

/*
 * Frames. These give scaled windows their exact pixels and their filter, and
 * put them on display planes. A compositor that draws into the buffer of a
 * built state must first turn off the scene's direct scan-out.
 */

bool wlfit_scene_output_commit(struct wlfit_context *context, struct wlr_scene_output *scene_output,
                               const struct wlr_scene_output_state_options *options);

/**
 * Commit the state with wlfit_output_commit_state(): its buffer may lack what
 * is to go on planes. One that sets a mode or enables the output, or that was
 * built on a swapchain of the caller's, lacks nothing and may also go to
 * wlr_backend_commit().
 */
bool wlfit_scene_output_build_state(struct wlfit_context *context,
                                    struct wlr_scene_output *scene_output,
                                    struct wlr_output_state *state,
                                    const struct wlr_scene_output_state_options *options);

/**
 * Adds the planes to a built state. If that commit fails, composites the frame
 * and commits again. A new mode under a scaled window starts with its picture,
 * where wlroots would show black.
 */
bool wlfit_output_commit_state(struct wlfit_context *context, struct wlr_output *output,
                               const struct wlr_output_state *state);

/* Mirrors */

/**
 * Makes `output` show what `original` shows, and returns a scene output to use
 * in place of one from wlr_scene_output_create(), or NULL if out of memory.
 * The picture of a scaled window that fills the original is fitted to the
 * mirror anew, with its own bars and planes. The pointer's image is mirrored.
 *
 * Draw both with the functions above. Clients enter only the original, and only
 * its frames pace them. Keep the compositor's cursor off the mirror.
 *
 * The result is on a scene of wlfit's: add no node to that. It ends with the
 * output, the context or wlr_scene_output_destroy(), and is black while the
 * original is off or gone. An output may have only one scene output at a time.
 */
struct wlr_scene_output *wlfit_mirror_output_create(struct wlfit_context *context,
                                                    struct wlr_scene_output *original,
                                                    struct wlr_output *output);

/**
 * For a touch on a mirror: the place in the original's scene that shows at `x`
 * and `y`. They run from 0 to 1 over the upright mirror, as in wlr_cursor's
 * events from a device that is mapped to it. On a bar the place may lie outside
 * the original. Returns false, and sets nothing, if the scene output is no
 * mirror or shows nothing.
 */
bool wlfit_mirror_output_to_layout_coords(struct wlfit_context *context,
                                          struct wlr_scene_output *mirror, double x, double y,
                                          double *lx, double *ly);

/*
 * Input. Coordinates are those that wlr_scene_node_at() gave, or such ones
 * plus a layout distance. A bar is hit as the window's surface, so a click on
 * it can focus the window, and these functions keep it from the client.
 */

void wlfit_seat_pointer_notify_enter(struct wlfit_context *context, struct wlr_seat *seat,
                                     struct wlr_surface *surface, double sx, double sy);

void wlfit_seat_pointer_notify_motion(struct wlfit_context *context, struct wlr_seat *seat,
                                      uint32_t time_msec, double sx, double sy);

void wlfit_seat_pointer_warp(struct wlfit_context *context, struct wlr_seat *seat, double sx,
                             double sy);

/** Turns the motion for a rotated window. It is never scaled. */
void wlfit_relative_pointer_manager_v1_send_relative_motion(
    struct wlfit_context *context, struct wlr_relative_pointer_manager_v1 *manager,
    struct wlr_seat *seat, uint64_t time_usec, double dx, double dy, double dx_unaccel,
    double dy_unaccel);

/** These two carry out the confine setting, for an attached cursor. `device` may be NULL. */
void wlfit_cursor_move(struct wlfit_context *context, struct wlr_cursor *cursor,
                       struct wlr_input_device *device, double delta_x, double delta_y);

void wlfit_cursor_warp_absolute(struct wlfit_context *context, struct wlr_cursor *cursor,
                                struct wlr_input_device *device, double x, double y);

/**
 * Whether the confine setting holds an attached cursor now, and in which box of
 * the layout. A nested compositor asks its parent to hold the pointer there.
 */
bool wlfit_cursor_get_confinement(struct wlfit_context *context, struct wlr_cursor *cursor,
                                  struct wlr_box *box);

/** Returns 0 for a touch on a bar, which makes no touch point. */
uint32_t wlfit_seat_touch_notify_down(struct wlfit_context *context, struct wlr_seat *seat,
                                      struct wlr_surface *surface, uint32_t time_msec,
                                      int32_t touch_id, double sx, double sy);

void wlfit_seat_touch_notify_motion(struct wlfit_context *context, struct wlr_seat *seat,
                                    uint32_t time_msec, int32_t touch_id, double sx, double sy);

void wlfit_seat_touch_point_focus(struct wlfit_context *context, struct wlr_seat *seat,
                                  struct wlr_surface *surface, uint32_t time_msec, int32_t touch_id,
                                  double sx, double sy);

/** On a scaled surface this takes effect with the next motion, which tells content from bar. */
void wlfit_tablet_v2_tablet_tool_notify_proximity_in(struct wlfit_context *context,
                                                     struct wlr_tablet_v2_tablet_tool *tool,
                                                     struct wlr_tablet_v2_tablet *tablet,
                                                     struct wlr_surface *surface);

void wlfit_tablet_v2_tablet_tool_notify_motion(struct wlfit_context *context,
                                               struct wlr_tablet_v2_tablet_tool *tool, double x,
                                               double y);

#ifdef __cplusplus
}
#endif

#endif
