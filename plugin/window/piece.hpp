// One surface of a window that wlfit draws: its nodes, and its coordinates on either side.
//
// The host's coordinates for a surface are layout units from a point that the host takes for the
// surface's corner. The client's are its surface-local ones.
#pragma once

#include "window/bars.hpp"
#include "window/request.hpp"
#include "wlr/region.hpp"

namespace wlfit {

class Desktop;
class View;

class Piece {
public:
    Piece(Desktop &desktop, View &view, wlr_scene_tree *parent, wlr_surface *surface);
    ~Piece();
    Piece(const Piece &) = delete;
    Piece &operator=(const Piece &) = delete;

    // `origin` is the parent's place in the layout. The host's corner is the picture's own unless
    // one is given. Returns whether the two sides' coordinates now relate differently.
    bool apply(const Placement &placement, LayoutPoint origin, std::optional<LayoutPoint> corner);

    wlr_surface *surface() const { return surface_; }
    View &view() const { return view_; }
    const Placement &placement() const { return placement_; }
    const SurfaceNode &picture_node() const { return picture_; }
    const Bars *bars() const { return bars_.get(); }

    // The host's corner of the surface in the layout, wherever the host has moved it since.
    LayoutPoint corner() const;
    SurfacePosition to_client(LayoutPosition host) const;
    LayoutPosition to_host(SurfacePosition client) const;
    // The units whose corners are in the shown part of `area`, or else the nearest one.
    LayoutRect to_host(const SurfaceArea &area) const;
    // False on a bar, and outside the input region.
    bool accepts(LayoutPosition host) const;

private:
    void collect_damage();
    void apply_picture(const Picture &picture);
    void hide_picture();
    bool hit(const wlr_scene_node &node, LayoutPosition &position, bool anywhere) const;
    const Grid &grid() const { return placement_.context.projection.grid(); }

    Desktop &desktop_;
    View &view_;
    wlr_scene_tree *parent_;
    wlr_surface *surface_;
    SurfaceNode picture_;
    std::unique_ptr<Bars> bars_;

    Placement placement_;
    LayoutPoint origin_; // of the parent, when the placement was made
    LayoutPoint corner_; // in the layout, at that time
    DrawHint hint_;
    BufferRegion damage_;
    uint32_t seen_commit_;
    bool committed_ = true;
    float opacity_ = -1;

    Listener commit_;
    Listener unmap_;
    Listener destroy_;
};

} // namespace wlfit
