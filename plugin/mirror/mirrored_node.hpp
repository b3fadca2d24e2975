// One node of a mirror's scene. That of a surface has no say in the surface's outputs or its pace.
#pragma once

#include "scene/draw_hint.hpp"
#include "scene/surface_node.hpp"
#include "wlr/convert.hpp"
#include "wlr/scan_out.hpp"

namespace wlfit {

class MirroredNode {
public:
    struct Callbacks {
        std::function<void()> committed;
        std::function<void()> gone; // must destroy this
    };

    // With no original, it is for show_color().
    MirroredNode(wlr_scene_output &mirror, DrawHints &hints, wlr_scene_node *original = nullptr,
                 const Callbacks &callbacks = {});
    ~MirroredNode();
    MirroredNode(const MirroredNode &) = delete;
    MirroredNode &operator=(const MirroredNode &) = delete;

    // Rectangles are in the mirror's pixels. These cause no damage if nothing has changed.
    void follow(const DrawHint &hint);
    void show_color(Color color, const PixelRect &box);

    wlr_scene_node &node() const { return *node_; }
    const wlr_scene_node *original() const { return original_; }

private:
    void follow_rect(const wlr_scene_rect &original, const PixelRect &box);
    void follow_surface(wlr_surface &surface, const DrawHint &hint, bool has_moved);
    // Returns whether that changes anything.
    bool place(const DrawHint &hint);
    void damage_as_committed(const DrawHint &hint);
    wlr_scene_buffer *buffer_node() const { return wlr_scene_buffer_from_node(node_); }

    wlr_scene_output &mirror_;
    DrawHints &hints_;
    wlr_scene_node *original_;
    std::optional<SurfaceNode> surface_node_;
    wlr_scene_node *node_ = nullptr;
    LockedBuffer color_;
    DrawHint hint_;
    BufferRegion damage_;
    bool is_committed_ = false;
    ReleasePoint held_release_;
    Listener commit_;
    Listener surface_destroy_;
    Listener destroy_;
};

} // namespace wlfit
