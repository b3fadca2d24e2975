// What planes need of wlroots that it marks private or that changes between its releases.
#pragma once

#include "wlr/region.hpp"

namespace wlfit {

// Whether a rect or buffer node puts nothing on the screen.
bool draws_nothing(wlr_scene_node &node);
LayoutSize size_of_node(wlr_scene_node &node);

// Whether its pixels are plain sRGB, which needs no conversion.
bool has_plain_color(const wlr_scene_buffer &node);
bool has_fence(const wlr_scene_buffer &node);
// Nothing but the fence, if any, that drawing the node's texture must wait for.
wlr_render_texture_options waiting_for(const wlr_scene_buffer &node);

// Whether the frame is altered after the scene's nodes are drawn, which a plane would escape.
bool alters_whole_frame(const wlr_scene_output &scene_output,
                        const wlr_scene_output_state_options *options);
// Whether the last frame that the scene built is a client's buffer.
bool is_scanning_out(const wlr_scene_output &scene_output);

// Keeps the scene from making a client's buffer the whole frame, for as long as it lives.
class ScanOutBan {
public:
    ScanOutBan(wlr_scene &scene, bool applies);
    ~ScanOutBan();
    ScanOutBan(const ScanOutBan &) = delete;
    ScanOutBan &operator=(const ScanOutBan &) = delete;

private:
    wlr_scene &scene_;
    bool was_allowed_;
};

// Whether opaque nodes cover all of it that is in the box.
bool is_covered(const wlr_scene_node &node, const LayoutRect &box);
bool is_being_captured(const wlr_output &output);
bool has_software_cursor(const wlr_output &output);
bool has_hardware_cursor(const wlr_output &output);

// Ties the surface's presentation feedback to the output's next commit.
void announce_sample(wlr_scene_buffer &node, wlr_scene_output &scene_output, bool zero_copy);

// The global that the surface's client uses, or null. Not every host tells its scene.
wlr_linux_dmabuf_v1 *linux_dmabuf_of(const wlr_scene &scene, const wlr_surface &surface);

// Changes when the scene sends a node's surface dmabuf feedback of its own.
using FeedbackStamp = std::pair<const void *, const void *>;
FeedbackStamp feedback_stamp(const wlr_scene_buffer &node);

std::vector<uint64_t> modifiers_to_draw_and_sample(wlr_renderer &renderer, uint32_t fourcc);

} // namespace wlfit
