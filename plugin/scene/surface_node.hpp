// A scene node that the host takes for a surface's own, but that wlfit sizes and hit-tests.
#pragma once

#include "geometry/space.hpp"
#include "wlr/listener.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit {

class SurfaceNode {
public:
    // Takes a point of the node and turns it into the host's coordinates for the surface.
    using HitTest = std::function<bool(LayoutPosition &)>;

    // The node starts out disabled. Destroy this before the surface and the parent.
    SurfaceNode(wlr_scene_tree *parent, wlr_surface *surface, HitTest hit_test);
    ~SurfaceNode();
    SurfaceNode(const SurfaceNode &) = delete;
    SurfaceNode &operator=(const SurfaceNode &) = delete;

    wlr_scene_surface &scene_surface() const { return *scene_surface_; }
    wlr_scene_buffer &buffer() const { return *scene_surface_->buffer; }
    wlr_scene_node &node() const { return buffer().node; }

    static bool is_one(const wlr_scene_buffer &node);

private:
    struct Addon : wlr_addon {
        SurfaceNode *self;
    };

    static bool accepts_input(wlr_scene_buffer *node, double *x, double *y);

    HitTest hit_test_;
    wlr_scene_surface *scene_surface_ = nullptr;
    Addon addon_{{}, this};
};

} // namespace wlfit
