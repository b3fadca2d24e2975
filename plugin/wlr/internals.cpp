#include "wlr/internals.hpp"

#include "wlr/convert.hpp"
#include "wlr/listener.hpp"

namespace wlfit {

void take_over(wlr_scene_surface &scene_surface) {
    Listener::detach(scene_surface.surface_commit);
}

void take_over_for_input_only(wlr_scene_surface &scene_surface) {
    take_over(scene_surface);
    for (wl_listener *listener :
         {&scene_surface.outputs_update, &scene_surface.output_enter, &scene_surface.output_leave,
          &scene_surface.output_sample, &scene_surface.frame_done}) {
        Listener::detach(*listener);
    }
    show_buffer(scene_surface, nullptr, nullptr);
}

void show_buffer(wlr_scene_surface &scene_surface, wlr_client_buffer *buffer,
                 const BufferRegion *damage) {
    wlr_scene_buffer *node = scene_surface.buffer;
    // A scene surface's lock must not stop a texture from being updated in place. wlroots counts
    // such locks, and asserts on the count when the node goes.
    if (node->buffer != nullptr) {
        wlr_client_buffer_get(node->buffer)->n_ignore_locks--;
    }
    if (buffer == nullptr) {
        wlr_scene_buffer_set_buffer(node, nullptr);
        return;
    }
    buffer->n_ignore_locks++;
    wlr_scene_buffer_set_buffer_with_damage(node, &buffer->base,
                                            damage != nullptr ? damage->get() : nullptr);
    // The picture may stop short of the node's edge, so only the opaque region can be trusted.
    node->buffer_is_opaque = false;
}

bool is_opaque_by_format(const wlr_scene_buffer &node) {
    return node.buffer_is_opaque;
}

bool needs_frame(const wlr_scene_output &scene_output) {
    return scene_output.output->needs_frame ||
           pixman_region32_not_empty(&scene_output.pending_commit_damage) != 0;
}

PixelRegion frame_damage(const wlr_scene_output &scene_output) {
    return PixelRegion(scene_output.damage_ring.current);
}

void add_frame_damage(wlr_scene_output &scene_output, const PixelRegion &damage) {
    wlr_damage_ring_add(&scene_output.damage_ring, damage.get());
    const PixelSize pixels = grid_of(scene_output).pixels;
    PixelRegion(damage)
        .cut_to(PixelRect::at({}, pixels))
        .turn(inverse(transform_of(scene_output.output->transform)), pixels)
        .add(PixelRegion(scene_output.pending_commit_damage))
        .store(scene_output.pending_commit_damage);
}

wlr_box stock_geometry(wlr_xdg_surface &xdg_surface) {
    wlr_box box{};
    wlr_xdg_surface_get_geometry(&xdg_surface, &box);
    return box;
}

} // namespace wlfit
