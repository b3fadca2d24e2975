#include "wlr/scan_out.hpp"

#include "wlr/convert.hpp"

#include <utility>

#include <unistd.h>

namespace wlfit {
namespace {

std::vector<uint64_t> modifiers_in(const wlr_drm_format_set *set, uint32_t fourcc) {
    const wlr_drm_format *format = set != nullptr ? wlr_drm_format_set_get(set, fourcc) : nullptr;
    return format != nullptr ? std::vector(format->modifiers, format->modifiers + format->len)
                             : std::vector<uint64_t>{};
}

std::vector<uint64_t> modifiers_to_draw(wlr_renderer &renderer, uint32_t fourcc) {
    const auto formats = renderer.impl->get_render_formats;
    return modifiers_in(formats != nullptr ? formats(&renderer) : nullptr, fourcc);
}

} // namespace

bool draws_nothing(wlr_scene_node &node) {
    if (node.type == WLR_SCENE_NODE_RECT) {
        return wlr_scene_rect_from_node(&node)->color[3] == 0;
    }
    const wlr_scene_buffer *buffer = wlr_scene_buffer_from_node(&node);
    return buffer->buffer == nullptr && buffer->texture == nullptr;
}

bool is_black(wlr_scene_node &node) {
    const auto has_no_color = [](const auto *rgb) {
        return rgb[0] == 0 && rgb[1] == 0 && rgb[2] == 0;
    };
    if (node.type == WLR_SCENE_NODE_RECT) {
        return has_no_color(wlr_scene_rect_from_node(&node)->color);
    }
#if WLR_VERSION_MINOR >= 19
    const wlr_scene_buffer *buffer = wlr_scene_buffer_from_node(&node);
    return buffer->is_single_pixel_buffer && has_no_color(buffer->single_pixel_buffer_color);
#else
    return false;
#endif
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

std::optional<planes::Yuv> plain_color_of(const wlr_scene_buffer &node) {
    planes::Yuv yuv;
#if WLR_VERSION_MINOR >= 20
    yuv.full_range = node.color_range == WLR_COLOR_RANGE_FULL;
    if (node.color_encoding == WLR_COLOR_ENCODING_BT709) {
        yuv.encoding = planes::Yuv::Encoding::bt709;
    } else if (node.color_encoding == WLR_COLOR_ENCODING_BT2020) {
        yuv.encoding = planes::Yuv::Encoding::bt2020;
    } else if (node.color_encoding != WLR_COLOR_ENCODING_NONE &&
               node.color_encoding != WLR_COLOR_ENCODING_BT601 &&
               !(node.color_encoding == WLR_COLOR_ENCODING_IDENTITY && yuv.full_range)) {
        return std::nullopt;
    }
#endif
    return has_plain_color(node) ? std::optional(yuv) : std::nullopt;
}

bool has_plain_color([[maybe_unused]] const wlr_scene_buffer &node) {
#if WLR_VERSION_MINOR >= 20
    return node.transfer_function == WLR_COLOR_TRANSFER_FUNCTION_GAMMA22 &&
           node.primaries == WLR_COLOR_NAMED_PRIMARIES_SRGB;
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

std::shared_ptr<const int> sync_file_of([[maybe_unused]] const wlr_scene_buffer &node) {
#if WLR_VERSION_MINOR >= 19
    const int file = has_fence(node) ? wlr_drm_syncobj_timeline_export_sync_file(node.wait_timeline,
                                                                                 node.wait_point)
                                     : -1;
    if (file >= 0) {
        return {new int(file), [](const int *held) {
                    close(*held);
                    delete held;
                }};
    }
#endif
    return nullptr;
}

// wlroots 0.19 does so for every surface.
bool release_with_buffer([[maybe_unused]] wlr_surface &surface, [[maybe_unused]] wlr_buffer &buffer,
                         [[maybe_unused]] ReleasePoint &held) {
#if WLR_VERSION_MINOR >= 20
    auto *sync = wlr_linux_drm_syncobj_v1_get_surface_state(&surface);
    if (sync != nullptr && held != ReleasePoint{sync->release_timeline, sync->release_point}) {
        if (!wlr_linux_drm_syncobj_v1_state_signal_release_with_buffer(sync, &buffer)) {
            return false;
        }
        held = {sync->release_timeline, sync->release_point};
    }
#endif
    return true;
}

wlr_render_texture_options options_to_copy([[maybe_unused]] const wlr_scene_buffer &node) {
    wlr_render_texture_options options{};
#if WLR_VERSION_MINOR >= 19
    options.wait_timeline = node.wait_timeline;
    options.wait_point = node.wait_point;
#endif
#if WLR_VERSION_MINOR >= 20
    options.color_encoding = node.color_encoding;
    options.color_range = node.color_range;
#endif
    return options;
}

wlr_render_texture_options options_for_copy(wlr_render_texture_options of_original) {
#if WLR_VERSION_MINOR >= 20
    of_original.color_encoding = WLR_COLOR_ENCODING_NONE;
    of_original.color_range = WLR_COLOR_RANGE_NONE;
#endif
    return of_original;
}

bool alters_whole_frame(const wlr_scene_output &scene_output,
                        [[maybe_unused]] const wlr_output_state &state,
                        const wlr_scene_output_state_options *options) {
#if WLR_VERSION_MINOR >= 20
    if (scene_output.output->image_description != nullptr || state.image_description != nullptr ||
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

// Past the scene's setters, which would damage the nodes and uncover what is under them.
ScanOutScope::ScanOutScope(wlr_scene &scene, bool allowed, std::vector<wlr_scene_node *> black_bars)
    : scene_(scene),
      was_allowed_(std::exchange(scene.direct_scanout, scene.direct_scanout && allowed)),
      hidden_(allowed ? std::move(black_bars) : decltype(hidden_){}) {
    for (wlr_scene_node *node : hidden_) {
        node->enabled = false;
    }
}

ScanOutScope::~ScanOutScope() {
    scene_.direct_scanout = was_allowed_;
    for (wlr_scene_node *node : hidden_) {
        node->enabled = true;
    }
}

// One that is not known here is taken at its word.
bool shows_layers(wlr_output *output) {
#if WLR_HAS_X11_BACKEND
    if (wlr_output_is_x11(output)) {
        return false;
    }
#endif
    return !wlr_output_is_headless(output);
}

bool is_drm([[maybe_unused]] wlr_output *output) {
#if WLR_HAS_DRM_BACKEND
    return wlr_output_is_drm(output);
#else
    return false;
#endif
}

LockedBuffer acquire(wlr_swapchain &swapchain) {
#if WLR_VERSION_MINOR >= 19
    return LockedBuffer{wlr_swapchain_acquire(&swapchain)};
#else
    return LockedBuffer{wlr_swapchain_acquire(&swapchain, nullptr)};
#endif
}

bool is_covered(const wlr_scene_node &node, const LayoutRect &box) {
    return Region<LayoutSpace>(node.visible).cut_to(box).empty();
}

bool is_being_captured(const wlr_output &output) {
    return output.attach_render_locks > 0;
}

bool has_hardware_cursor(const wlr_output &output) {
    const wlr_output_cursor *cursor = output.hardware_cursor;
    return cursor != nullptr && cursor->enabled && cursor->visible;
}

PixelRect box_of_cursor(const wlr_output_cursor &cursor) {
    return {static_cast<int64_t>(cursor.x - cursor.hotspot_x),
            static_cast<int64_t>(cursor.y - cursor.hotspot_y), cursor.width, cursor.height};
}

void announce_sample(wlr_scene_buffer &node, wlr_scene_output &scene_output, bool zero_copy) {
    wlr_scene_output_sample_event event{.output = &scene_output, .direct_scanout = zero_copy};
    wl_signal_emit_mutable(&node.events.output_sample, &event);
}

wlr_linux_dmabuf_v1 *linux_dmabuf_of(const wlr_scene &scene, const wlr_surface &surface) {
    void *found = scene.linux_dmabuf_v1;
    if (found == nullptr) {
        found = data_of_resource(*wl_resource_get_client(surface.resource), "zwp_linux_dmabuf_v1");
    }
    return static_cast<wlr_linux_dmabuf_v1 *>(found);
}

FeedbackStamp feedback_stamp(const wlr_scene_buffer &node) {
    return {node.prev_feedback_options.main_renderer,
            node.prev_feedback_options.scanout_primary_output};
}

std::vector<uint64_t> modifiers_to_sample(wlr_renderer &renderer, uint32_t fourcc) {
    return modifiers_in(wlr_renderer_get_texture_formats(&renderer, WLR_BUFFER_CAP_DMABUF), fourcc);
}

std::optional<uint64_t> modifier_to_draw_and_show(wlr_output &output, uint32_t fourcc) {
    const std::vector<uint64_t> drawn = modifiers_to_draw(*output.renderer, fourcc);
    // With no list it takes any. A primary plane may lack the format with alpha.
    const wlr_drm_format_set *shown =
        wlr_output_get_primary_formats(&output, output.allocator->buffer_caps);
    return planes::common_modifier(
        drawn, shown != nullptr ? modifiers_in(shown, planes::without_alpha(fourcc)) : drawn);
}

std::vector<uint64_t> modifiers_to_draw_and_sample(wlr_renderer &renderer, uint32_t fourcc) {
    std::vector<uint64_t> modifiers = modifiers_to_draw(renderer, fourcc);
    std::erase_if(modifiers, [sampled = modifiers_to_sample(renderer, fourcc)](uint64_t modifier) {
        return std::ranges::count(sampled, modifier) == 0;
    });
    return modifiers;
}

} // namespace wlfit
