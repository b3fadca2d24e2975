#include "wlr/internals.hpp"

#include "wlr/convert.hpp"
#include "wlr/listener.hpp"

namespace wlfit {

namespace {

void copy_color_description([[maybe_unused]] wlr_scene_surface &scene_surface) {
#if WLR_VERSION_MINOR >= 20
    wlr_scene_buffer *node = scene_surface.buffer;
    const auto *image = wlr_surface_get_image_description_v1_data(scene_surface.surface);
    wlr_scene_buffer_set_transfer_function(
        node, image != nullptr
                  ? wlr_color_manager_v1_transfer_function_to_wlr(
                        static_cast<wp_color_manager_v1_transfer_function>(image->tf_named))
                  : WLR_COLOR_TRANSFER_FUNCTION_GAMMA22);
    wlr_scene_buffer_set_primaries(
        node, image != nullptr
                  ? wlr_color_manager_v1_primaries_to_wlr(
                        static_cast<wp_color_manager_v1_primaries>(image->primaries_named))
                  : WLR_COLOR_NAMED_PRIMARIES_SRGB);

    const auto *yuv = wlr_color_representation_v1_get_surface_state(scene_surface.surface);
    wlr_scene_buffer_set_color_encoding(
        node,
        yuv != nullptr && yuv->coefficients != 0
            ? wlr_color_representation_v1_color_encoding_to_wlr(
                  static_cast<wp_color_representation_surface_v1_coefficients>(yuv->coefficients))
            : WLR_COLOR_ENCODING_NONE);
    wlr_scene_buffer_set_color_range(
        node, yuv != nullptr && yuv->range != 0
                  ? wlr_color_representation_v1_color_range_to_wlr(
                        static_cast<wp_color_representation_surface_v1_range>(yuv->range))
                  : WLR_COLOR_RANGE_NONE);
#endif
}

void set_buffer(wlr_scene_surface &scene_surface, wlr_buffer *buffer,
                const pixman_region32_t *damage) {
    wlr_scene_buffer *node = scene_surface.buffer;
#if WLR_VERSION_MINOR >= 19
    wlr_scene_buffer_set_buffer_options options{.damage = damage};
    // The release point is signalled by wlroots' own node in 0.19, and by ours in 0.20.
    if (const auto *sync = wlr_linux_drm_syncobj_v1_get_surface_state(scene_surface.surface)) {
        options.wait_timeline = sync->acquire_timeline;
        options.wait_point = sync->acquire_point;
    }
    wlr_scene_buffer_set_buffer_with_options(node, buffer, &options);
    // The scene would fill the whole node with the colour, and pass our render pass by.
    node->is_single_pixel_buffer = false;
#else
    wlr_scene_buffer_set_buffer_with_damage(node, buffer, damage);
#endif
    // The picture may stop short of the node's edge, so only the opaque region can be trusted.
    node->buffer_is_opaque = false;
}

// From the output's buffer to upright, for the damage ring.
Transform ring_transform([[maybe_unused]] const wlr_scene_output &scene_output) {
#if WLR_VERSION_MINOR >= 19
    return transform_of(scene_output.output->transform);
#else
    return Transform::normal;
#endif
}

} // namespace

void take_over(wlr_scene_surface &scene_surface) {
    Listener::detach(scene_surface.surface_commit);
}

void take_over_for_input_only(wlr_scene_surface &scene_surface) {
    take_over(scene_surface);
    Listener::detach(scene_surface.outputs_update);
    Listener::detach(scene_surface.output_sample);
    Listener::detach(scene_surface.frame_done);
#if WLR_VERSION_MINOR < 20
    Listener::detach(scene_surface.output_enter);
    Listener::detach(scene_surface.output_leave);
#endif
    show_buffer(scene_surface, nullptr, nullptr);
}

void show_buffer(wlr_scene_surface &scene_surface, wlr_client_buffer *buffer,
                 const BufferRegion *damage) {
    wlr_scene_buffer *node = scene_surface.buffer;
    wlr_client_buffer *old =
        node->buffer != nullptr ? wlr_client_buffer_get(node->buffer) : nullptr;
    if (old != nullptr && old->n_ignore_locks > 0) {
        old->n_ignore_locks--;
    }
    if (buffer == nullptr) {
        wlr_scene_buffer_set_buffer(node, nullptr);
        return;
    }
    // A scene surface's lock must not stop a texture from being updated in place. wlroots counts
    // such locks, and takes one off when the node goes. From 0.19.1 it leaves out single-pixel
    // buffers, but bears with their being counted. 0.19.0 aborts if they are not.
    buffer->n_ignore_locks++;
    copy_color_description(scene_surface);
    set_buffer(scene_surface, &buffer->base, damage != nullptr ? damage->get() : nullptr);
}

bool is_opaque_by_format(const wlr_scene_buffer &node) {
    return node.buffer_is_opaque;
}

void leave_x11_stacking_alone([[maybe_unused]] wlr_scene &scene) {
#if WLR_VERSION_MINOR >= 20
    scene.restack_xwayland_surfaces = false;
#endif
}

bool needs_frame(const wlr_scene_output &scene_output) {
#if WLR_VERSION_MINOR >= 19
    return wlr_scene_output_needs_frame(const_cast<wlr_scene_output *>(&scene_output));
#else
    return scene_output.output->needs_frame ||
           pixman_region32_not_empty(&scene_output.pending_commit_damage) != 0;
#endif
}

PixelRegion frame_damage(const wlr_scene_output &scene_output) {
    const Transform transform = ring_transform(scene_output);
    return PixelRegion(scene_output.damage_ring.current)
        .turn(transform, turned(grid_of(scene_output).pixels, transform));
}

void add_frame_damage(wlr_scene_output &scene_output, const PixelRegion &damage) {
    const PixelSize pixels = grid_of(scene_output).pixels;
    wlr_damage_ring_add(
        &scene_output.damage_ring,
        PixelRegion(damage).turn(inverse(ring_transform(scene_output)), pixels).get());
    PixelRegion(damage)
        .cut_to(PixelRect::at({}, pixels))
        .turn(inverse(transform_of(scene_output.output->transform)), pixels)
        .add(PixelRegion(scene_output.pending_commit_damage))
        .store(scene_output.pending_commit_damage);
}

void remove_frame_damage(wlr_scene_output &scene_output, const PixelRegion &region) {
    frame_damage(scene_output)
        .subtract(region)
        .turn(inverse(ring_transform(scene_output)), grid_of(scene_output).pixels)
        .store(scene_output.damage_ring.current);
}

wlr_box stock_geometry(wlr_xdg_surface &xdg_surface) {
#if WLR_VERSION_MINOR >= 19
    return xdg_surface.geometry;
#else
    wlr_box box{};
    wlr_xdg_surface_get_geometry(&xdg_surface, &box);
    return box;
#endif
}

void replace_geometry([[maybe_unused]] wlr_xdg_surface &xdg_surface,
                      [[maybe_unused]] const std::optional<wlr_box> &geometry) {
#if WLR_VERSION_MINOR >= 19
    wlr_box own{};
    wlr_box set{};
    wlr_surface_get_extents(xdg_surface.surface, &own);
    xdg_surface.geometry = geometry.value_or(
        wlr_box_intersection(&set, &own, &xdg_surface.current.geometry) ? set : own);
#endif
}

wl_signal &new_text_input_signal(wlr_text_input_manager_v3 &manager) {
#if WLR_VERSION_MINOR >= 20
    return manager.events.new_text_input;
#else
    return manager.events.text_input;
#endif
}

void finish_buffer([[maybe_unused]] wlr_buffer &buffer) {
#if WLR_VERSION_MINOR >= 19
    wlr_buffer_finish(&buffer);
#endif
}

void copy_abilities(wlr_renderer &to, const wlr_renderer &from) {
    to.features = from.features;
#if WLR_VERSION_MINOR >= 20
    to.color_encodings = from.color_encodings;
#endif
}

#if WLR_HAS_XWAYLAND
const X11EventOwner *event_owner(const wlr_xwayland &xwayland) {
#if WLR_VERSION_MINOR >= 19
    return &xwayland;
#else
    return xwayland.xwm;
#endif
}

wl_signal &destroy_signal(wlr_xwayland &xwayland) {
#if WLR_VERSION_MINOR >= 19
    return xwayland.events.destroy;
#else
    // It has none of its own, but its server goes just before it.
    return xwayland.server->events.destroy;
#endif
}
#endif

} // namespace wlfit
