// One surface of a window that wlfit draws: its nodes, and its coordinates on either side.
//
// The host's coordinates for a surface are layout units from a point that the host takes for the
// surface's corner. The client's are its surface-local ones.
#pragma once

#include "scene/bars.hpp"
#include "wlr/index.hpp"
#include "wlr/region.hpp"

namespace wlfit {

class ScaledSurface {
public:
    struct Callbacks {
        std::function<void()> subsurface_committed; // null for a root surface
        std::function<void()> gone;                 // must destroy this
    };

    struct Shaded {
        uint32_t image;
        PixelRect content;
        Transform rotation;
        bool is_opaque;
    };

    // What a surface's tree knows of it.
    struct TreeInfo {
        LayoutPoint origin;                // of the parent node, in the layout
        std::optional<LayoutPoint> corner; // the host's; the picture's own if empty
        bool is_popup = false;
        bool takes_input = true;
        std::optional<Shaded> shaded; // if it is part of what user shaders see
    };

    ScaledSurface(Index<wlr_surface, ScaledSurface> &index, DrawHints &hints,
                  wlr_scene_tree *parent, wlr_surface *surface, Callbacks callbacks);
    ~ScaledSurface();
    ScaledSurface(const ScaledSurface &) = delete;
    ScaledSurface &operator=(const ScaledSurface &) = delete;

    // Returns whether the two sides' coordinates now relate differently.
    bool apply(const Placement &placement, const TreeInfo &tree);

    wlr_surface *surface() const { return surface_; }
    const Placement &placement() const { return placement_; }
    const SurfaceNode &picture_node() const { return picture_; }
    // Whether the last apply() found that its client had drawn.
    bool was_redrawn() const { return was_redrawn_; }
    const Bars *bars() const { return bars_.get(); }

    // The host's corner of the surface in the layout, wherever the host has moved it since.
    LayoutPoint corner() const;
    SurfacePosition to_client(LayoutPosition host) const;
    LayoutPosition to_host(SurfacePosition client) const;
    // The units whose corners are in the shown part of `area`, or else the nearest one.
    LayoutRect to_host(const SurfaceArea &area) const;
    // False on a bar, and outside the input region.
    bool accepts(LayoutPosition host) const;
    // Whether a point of its box that is off the picture keeps input from what lies beneath.
    bool is_on_bar(LayoutPosition host) const;
    // What its nodes cover in the layout.
    LayoutRect box() const;

private:
    void collect_damage();
    void apply_picture(const Picture &picture, const TreeInfo &tree);
    void hide_picture();
    void tell_preferred_scale() const;
    void measure_from_corner(const wlr_scene_node &node, LayoutPosition &position) const;
    bool is_on_picture(LayoutPosition host) const;
    const Grid &grid() const { return placement_.context.projection.grid(); }

    Index<wlr_surface, ScaledSurface> &index_;
    DrawHints &hints_;
    wlr_scene_tree *parent_;
    wlr_surface *surface_;
    bool is_subsurface_;
    SurfaceNode picture_;
    std::unique_ptr<Bars> bars_;

    Placement placement_;
    LayoutPoint origin_; // of the parent, when the placement was made
    LayoutPoint corner_; // in the layout, at that time
    DrawHint hint_;
    BufferRegion damage_;
    uint32_t seen_commit_;
    bool committed_ = true;
    bool was_redrawn_ = false;
    bool takes_input_ = true;
    float opacity_ = -1;

    Listener outputs_update_;
    Listener commit_;
    Listener unmap_;
    Listener destroy_;
};

} // namespace wlfit
