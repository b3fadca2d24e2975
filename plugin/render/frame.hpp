// What one frame of one output has to draw for wlfit.
#pragma once

#include "geometry/grid.hpp"
#include "render/buffer_pass.hpp"
#include "scene/draw_hint.hpp"

#include <unordered_map>

namespace wlfit {

// A node's hint, placed on this output. Rectangles are in upright pixels.
struct PaintNode {
    wlr_scene_buffer *node;
    DrawHint hint;
    PixelRect box;
    bool on_plane = false;   // and so left out of the render pass
    bool is_sampled = false; // since reading all its pixels would stall the frame
    // What user shaders have drawn, which takes the node's place inside `image_box`.
    const ShadedImage *image = nullptr;
    PixelRect image_box;
};

class Frame {
public:
    Frame(const DrawHints &hints, wlr_scene &scene, const Grid &grid, Transform transform);

    bool empty() const { return paint_nodes_.empty(); }
    // The scene passes a pointer to a node's opacity with each texture, which names the node.
    const PaintNode *find(const float *opacity) const;
    template <class Visit> void for_each(Visit visit) const {
        for (const auto &entry : paint_nodes_) {
            visit(entry.second);
        }
    }
    void leave_to_plane(const wlr_scene_buffer &node) {
        paint_nodes_.at(&node.opacity).on_plane = true;
    }

    const Grid &grid() const { return grid_; }
    // How a paint node's texture goes into the output's buffer.
    Blit blit_of(const PaintNode &paint, wlr_texture *texture) const;
    // The same for its image, which it must have.
    Blit blit_of_image(const PaintNode &paint) const;

    PixelRect on_output(const PixelRect &upright) const {
        return upright.cut_to(PixelRect::at({}, grid_.pixels));
    }
    PixelRect to_buffer(const PixelRect &upright) const;
    PixelRegion to_buffer(PixelRegion upright) const;
    PixelRegion to_upright(PixelRegion in_buffer) const;

    // An output's logical size is rounded down, so its last few pixels may be beyond any node.
    bool has_fringe() const;
    // Extends whatever touches the last logical edge over that fringe.
    PixelRegion with_fringe(PixelRegion region) const;

private:
    void add(wlr_scene_buffer &node, LayoutPoint position, const DrawHint &hint,
             const ShadedImages &images);
    Transform to_buffer(Transform to_upright) const;
    void limit_averaging();
    PixelSize logical_pixels() const;

    Grid grid_;
    Transform transform_;
    std::unordered_map<const float *, PaintNode> paint_nodes_;
};

} // namespace wlfit
