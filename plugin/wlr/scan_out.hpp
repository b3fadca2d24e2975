// What planes need of wlroots that it marks private or that changes between its releases.
#pragma once

#include "planes/assignment.hpp"
#include "wlr/buffer.hpp"
#include "wlr/region.hpp"

namespace wlfit {

// Whether a rect or buffer node puts nothing on the screen.
bool draws_nothing(wlr_scene_node &node);
bool is_black(wlr_scene_node &node);
LayoutSize size_of_node(wlr_scene_node &node);

// How it is converted if it is YUV. Empty if its colours need more than a plane can do.
std::optional<planes::Yuv> plain_color_of(const wlr_scene_buffer &node);
// Whether its pixels, once they are RGB, are sRGB.
bool has_plain_color(const wlr_scene_buffer &node);

bool has_fence(const wlr_scene_buffer &node);
// Null if it has no fence, or if that cannot be had.
std::shared_ptr<const int> sync_file_of(const wlr_scene_buffer &node);
using ReleasePoint = std::pair<const void *, uint64_t>;
// Holds back the surface's release point, unless that is `held`, until nobody locks the buffer.
bool release_with_buffer(wlr_surface &surface, wlr_buffer &buffer, ReleasePoint &held);
// For copying the node's texture: the fence to wait for, and how YUV becomes RGB.
wlr_render_texture_options options_to_copy(const wlr_scene_buffer &node);
// For drawing such a copy in the texture's place. Vulkan aborts on RGB with an encoding.
wlr_render_texture_options options_for_copy(wlr_render_texture_options of_original);

// Whether the frame is altered after the scene's nodes are drawn, which a plane would escape.
bool alters_whole_frame(const wlr_scene_output &scene_output, const wlr_output_state &state,
                        const wlr_scene_output_state_options *options);
// Whether the last frame that the scene built is a client's buffer.
bool is_scanning_out(const wlr_scene_output &scene_output);

// For as long as it lives, either keeps the scene from making a client's buffer the whole frame,
// or hides black bars, which would stop it. The scene clears a frame to black anyway.
class ScanOutScope {
public:
    ScanOutScope(wlr_scene &scene, bool allowed, std::vector<wlr_scene_node *> black_bars);
    ~ScanOutScope();
    ScanOutScope(const ScanOutScope &) = delete;
    ScanOutScope &operator=(const ScanOutScope &) = delete;

private:
    wlr_scene &scene_;
    bool was_allowed_;
    std::vector<wlr_scene_node *> hidden_;
};

// Whether its backend draws the layers that it accepts.
bool shows_layers(wlr_output *output);
bool is_drm(wlr_output *output);
LockedBuffer acquire(wlr_swapchain &swapchain);

// Whether opaque nodes cover all of it that is in the box.
bool is_covered(const wlr_scene_node &node, const LayoutRect &box);
bool is_being_captured(const wlr_output &output);
bool has_hardware_cursor(const wlr_output &output);
// In upright pixels.
PixelRect box_of_cursor(const wlr_output_cursor &cursor);

// Ties the surface's presentation feedback to the output's next commit.
void announce_sample(wlr_scene_buffer &node, wlr_scene_output &scene_output, bool zero_copy);

// The global that the surface's client uses, or null. Not every host tells its scene.
wlr_linux_dmabuf_v1 *linux_dmabuf_of(const wlr_scene &scene, const wlr_surface &surface);

// Changes when the scene sends a node's surface dmabuf feedback of its own.
using FeedbackStamp = std::pair<const void *, const void *>;
FeedbackStamp feedback_stamp(const wlr_scene_buffer &node);

std::vector<uint64_t> modifiers_to_sample(wlr_renderer &renderer, uint32_t fourcc);
// Empty if the output and its renderer have none in common.
std::optional<uint64_t> modifier_to_draw_and_show(wlr_output &output, uint32_t fourcc);
std::vector<uint64_t> modifiers_to_draw_and_sample(wlr_renderer &renderer, uint32_t fourcc);

} // namespace wlfit
