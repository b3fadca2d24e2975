// The parts of wlroots that it marks private or that change between its releases.
#pragma once

#include "wlr/region.hpp"

namespace wlfit {

// Makes a scene surface's node ours to size and fill. To the host it remains that surface's node.
void take_over(wlr_scene_surface &scene_surface);

// Also ends its say in the surface's outputs, frame callbacks and presentation feedback.
void take_over_for_input_only(wlr_scene_surface &scene_surface);

// Gives a node that was taken over its surface's current buffer, or none. Null damage is all of it.
void show_buffer(wlr_scene_surface &scene_surface, wlr_client_buffer *buffer,
                 const BufferRegion *damage);

// Whether the scene ignores the node's opaque region and takes all of it for opaque.
bool is_opaque_by_format(const wlr_scene_buffer &node);

// For a scene that only repeats another. wlroots 0.19 has no such choice.
void leave_x11_stacking_alone(wlr_scene &scene);

bool needs_frame(const wlr_scene_output &scene_output);

// Damage for the frame about to be built, in upright pixels. Schedules no frame.
PixelRegion frame_damage(const wlr_scene_output &scene_output);
void add_frame_damage(wlr_scene_output &scene_output, const PixelRegion &damage);
// The region is not repainted, though captures still hear that it has changed.
void remove_frame_damage(wlr_scene_output &scene_output, const PixelRegion &region);

wlr_box stock_geometry(wlr_xdg_surface &xdg_surface);

// From 0.19 a host reads the window geometry from a field. This puts another size there, or with
// none, the client's own again.
void replace_geometry(wlr_xdg_surface &xdg_surface, const std::optional<wlr_box> &geometry);

wl_signal &new_text_input_signal(wlr_text_input_manager_v3 &manager);

// To be called first by a buffer's destroy function.
void finish_buffer(wlr_buffer &buffer);

// Makes a renderer claim what another can do.
void copy_abilities(wlr_renderer &to, const wlr_renderer &from);

#if WLR_HAS_XWAYLAND
#if WLR_VERSION_MINOR >= 19
using X11EventOwner = wlr_xwayland;
using X11EventHandled = bool;
#else
using X11EventOwner = wlr_xwm;
using X11EventHandled = int;
#endif
// What wlr_xwayland.user_event_handler is called with.
const X11EventOwner *event_owner(const wlr_xwayland &xwayland);
wl_signal &destroy_signal(wlr_xwayland &xwayland);
#endif

} // namespace wlfit
