#include "wlr/scan_out.hpp"

#include <span>
#include <utility>

namespace wlfit {

bool draws_nothing(wlr_scene_node &node) {
    if (node.type == WLR_SCENE_NODE_RECT) {
        return wlr_scene_rect_from_node(&node)->color[3] == 0;
    }
    const wlr_scene_buffer *buffer = wlr_scene_buffer_from_node(&node);
    return buffer->buffer == nullptr && buffer->texture == nullptr;
}

LayoutSize size_of_node(wlr_scene_node &node) {
    if (node.type == WLR_SCENE_NODE_RECT) {
        const wlr_scene_rect *rect = wlr_scene_rect_from_node(&node);
        return {rect->width, rect->height};
    }
    const wlr_scene_buffer *buffer = wlr_scene_buffer_from_node(&node);
    const LayoutSize given{buffer->dst_width, buffer->dst_height};
    return given.empty() ? turned(LayoutSize{buffer->buffer_width, buffer->buffer_height},
                                  static_cast<Transform>(buffer->transform))
                         : given;
}

bool has_plain_color([[maybe_unused]] const wlr_scene_buffer &node) {
#if WLR_VERSION_MINOR >= 20
    return node.transfer_function == WLR_COLOR_TRANSFER_FUNCTION_GAMMA22 &&
           node.primaries == WLR_COLOR_NAMED_PRIMARIES_SRGB &&
           node.color_encoding == WLR_COLOR_ENCODING_NONE &&
           node.color_range == WLR_COLOR_RANGE_NONE;
#else
    return true;
#endif
}

bool has_fence([[maybe_unused]] const wlr_scene_buffer &node) {
#if WLR_VERSION_MINOR >= 19
    return node.wait_timeline != nullptr;
#else
    return false;
#endif
}

wlr_render_texture_options waiting_for([[maybe_unused]] const wlr_scene_buffer &node) {
#if WLR_VERSION_MINOR >= 19
    return {.wait_timeline = node.wait_timeline, .wait_point = node.wait_point};
#else
    return {};
#endif
}

bool alters_whole_frame(const wlr_scene_output &scene_output,
                        const wlr_scene_output_state_options *options) {
#if WLR_VERSION_MINOR >= 20
    if (scene_output.output->image_description != nullptr ||
        (scene_output.gamma_lut_color_transform != nullptr &&
         wlr_output_get_gamma_size(scene_output.output) == 0)) {
        return true;
    }
#endif
    const wlr_scene &scene = *scene_output.scene;
    // labwc turns direct scan-out off for its magnifier.
    return !scene.direct_scanout || scene.debug_damage_option != WLR_SCENE_DEBUG_DAMAGE_NONE ||
           (options != nullptr && options->color_transform != nullptr);
}

bool is_scanning_out(const wlr_scene_output &scene_output) {
    return scene_output.prev_scanout;
}

ScanOutBan::ScanOutBan(wlr_scene &scene, bool applies)
    : scene_(scene),
      was_allowed_(std::exchange(scene.direct_scanout, scene.direct_scanout && !applies)) {}

ScanOutBan::~ScanOutBan() {
    scene_.direct_scanout = was_allowed_;
}

bool is_covered(const wlr_scene_node &node, const LayoutRect &box) {
    return Region<LayoutSpace>(node.visible).cut_to(box).empty();
}

bool is_being_captured(const wlr_output &output) {
    return output.attach_render_locks > 0;
}

bool has_software_cursor(const wlr_output &output) {
    const wlr_output_cursor *cursor = nullptr;
    wl_list_for_each(cursor, &output.cursors, link) {
        if (cursor->enabled && cursor->visible && cursor != output.hardware_cursor) {
            return true;
        }
    }
    return false;
}

bool has_hardware_cursor(const wlr_output &output) {
    const wlr_output_cursor *cursor = output.hardware_cursor;
    return cursor != nullptr && cursor->enabled && cursor->visible;
}

void announce_sample(wlr_scene_buffer &node, wlr_scene_output &scene_output, bool zero_copy) {
    wlr_scene_output_sample_event event{.output = &scene_output, .direct_scanout = zero_copy};
    wl_signal_emit_mutable(&node.events.output_sample, &event);
}

wlr_linux_dmabuf_v1 *linux_dmabuf_of(const wlr_scene &scene, const wlr_surface &surface) {
    void *found = scene.linux_dmabuf_v1;
    if (found == nullptr) {
        const auto look = [](wl_resource *resource, void *result) {
            if (strcmp(wl_resource_get_class(resource), "zwp_linux_dmabuf_v1") != 0) {
                return WL_ITERATOR_CONTINUE;
            }
            *static_cast<void **>(result) = wl_resource_get_user_data(resource);
            return WL_ITERATOR_STOP;
        };
        wl_client_for_each_resource(wl_resource_get_client(surface.resource), look, &found);
    }
    return static_cast<wlr_linux_dmabuf_v1 *>(found);
}

FeedbackStamp feedback_stamp(const wlr_scene_buffer &node) {
    return {node.prev_feedback_options.main_renderer,
            node.prev_feedback_options.scanout_primary_output};
}

std::vector<uint64_t> modifiers_to_draw_and_sample(wlr_renderer &renderer, uint32_t fourcc) {
    const wlr_drm_format_set *sampled =
        wlr_renderer_get_texture_formats(&renderer, WLR_BUFFER_CAP_DMABUF);
    const wlr_drm_format_set *drawn = renderer.impl->get_render_formats != nullptr
                                          ? renderer.impl->get_render_formats(&renderer)
                                          : nullptr;
    const wlr_drm_format *format =
        sampled != nullptr && drawn != nullptr ? wlr_drm_format_set_get(drawn, fourcc) : nullptr;
    std::vector<uint64_t> modifiers;
    if (format != nullptr) {
        for (const uint64_t modifier : std::span(format->modifiers, format->len)) {
            if (wlr_drm_format_set_has(sampled, fourcc, modifier)) {
                modifiers.push_back(modifier);
            }
        }
    }
    return modifiers;
}

} // namespace wlfit
