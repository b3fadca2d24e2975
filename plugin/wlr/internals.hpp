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

bool needs_frame(const wlr_scene_output &scene_output);

// Damage for the frame about to be built, in upright pixels. Schedules no frame.
PixelRegion frame_damage(const wlr_scene_output &scene_output);
void add_frame_damage(wlr_scene_output &scene_output, const PixelRegion &damage);

wlr_box stock_geometry(wlr_xdg_surface &xdg_surface);

} // namespace wlfit
