// A scene node that the host takes for a surface's own, but that wlfit sizes and hit-tests.
#pragma once

#include "geometry/space.hpp"
#include "wlr/listener.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit {

// Replaces a node's hit test for as long as it lives. Destroy it before the node.
class HitTest : wlr_addon {
public:
    // Takes a point of the node and turns it into the host's coordinates for the surface.
    using Callback = std::function<bool(LayoutPosition &)>;

    HitTest(wlr_scene_buffer &node, Callback callback);
    ~HitTest();
    HitTest(const HitTest &) = delete;
    HitTest &operator=(const HitTest &) = delete;

    static bool is_on(const wlr_scene_buffer &node) {
        return node.point_accepts_input == accepts_input;
    }

private:
    static bool accepts_input(wlr_scene_buffer *node, double *x, double *y);

    wlr_scene_buffer &node_;
    Callback callback_;
    wlr_scene_buffer_point_accepts_input_func_t replaced_;
};

class SurfaceNode {
public:
    // The node starts out disabled. Destroy this before the surface and the parent.
    SurfaceNode(wlr_scene_tree *parent, wlr_surface *surface, HitTest::Callback hit_test);
    ~SurfaceNode();
    SurfaceNode(const SurfaceNode &) = delete;
    SurfaceNode &operator=(const SurfaceNode &) = delete;

    wlr_scene_surface &scene_surface() const { return *scene_surface_; }
    wlr_scene_buffer &buffer() const { return *scene_surface_->buffer; }
    wlr_scene_node &node() const { return buffer().node; }

    static bool is_one(const wlr_scene_buffer &node) { return HitTest::is_on(node); }

private:
    wlr_scene_surface *scene_surface_ = nullptr;
    std::optional<HitTest> hit_test_;
};

} // namespace wlfit
