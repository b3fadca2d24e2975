// Decides where every pixel of a surface and its subsurfaces goes. Plain values in and out.
#pragma once

#include "geometry/mapping.hpp"
#include "geometry/projection.hpp"
#include "geometry/transform.hpp"

#include <vector>

namespace wlfit {

// How a surface is to be scaled. With Mode::off it is not.
struct Fitting {
    Style style{.mode = Mode::off};
    // Its box is as large as this, with its corner where the unscaled `geometry` would start.
    LayoutSize box;
    SurfaceRect geometry;
    std::optional<LayoutSize> target; // placed in the box by gravity, if it is smaller
    std::optional<BufferRect> region; // before the buffer transform; replaces `geometry` as source
    std::optional<LayoutRect> destination;
    bool aspect_of_pixels = false;
    // The box was made for the picture or the picture for the box, so rounding leaves no bar.
    bool matches_box = false;
    bool floats = false;       // it has no background unless it has bars
    bool shows_shadow = false; // what lies around `geometry` is drawn too
    double client_scale = 1;
    bool scales_cursor = false;
};

struct SurfaceState {
    void *key = nullptr;
    SurfacePoint position; // in its parent
    SurfaceSize size;      // empty if it is not mapped
    BufferSize buffer;
    Transform transform = Transform::normal;
    BufferArea crop; // the part of the upright buffer that makes the surface
    bool foreground = false;
    Fitting fitting;
    std::vector<SurfaceState> below;
    std::vector<SurfaceState> above;
};

// What a surface is laid out in.
struct LayoutContext {
    Projection projection;
    std::optional<SurfaceArea> source; // nothing outside it is drawn or sampled
    PixelRect clip = PixelRect{}.grown(int64_t{1} << 20);
    // For a native buffer of another scale than the output's, this is the crispest choice.
    Filter filter = Filter::sharp;
    std::optional<LayoutRect> bounds; // the window's box
    float sharpness = default_sharpness;
    double client_scale = 1; // how much denser than its output the client is to draw
    bool scales_cursor = false;
    bool is_dense_enough =
        false; // the client draws at the output's resolution, give or take rounding

    bool operator==(const LayoutContext &) const = default;
    LayoutContext moved(SurfacePoint position) const;
    // The units that a node takes up to show these pixels. Pixels alone do not say, since several
    // units may share one.
    LayoutRect covering(const PixelRect &pixels) const;
    // For a popup, which scales with its parent but may leave its box.
    LayoutContext unbounded() const;
};

struct Picture {
    SurfaceArea part;
    BufferArea from;     // before the buffer transform, and inside the buffer
    Transform transform; // turns `from` the way `to` lies
    PixelRect to;
    PixelRect visible; // `to`, cropped; never empty
};

struct Target {
    LayoutSize size; // as the client counts it, before its rotation
    PixelRect pixels;
};

struct Fit {
    Style style;
    BufferSize source; // before the rotation
    Mapping mapping;
    PixelRect box; // the background fills this
};

struct Placement {
    void *key = nullptr;
    LayoutContext context;
    Target target;
    std::optional<Fit> fit;
    std::optional<Picture> picture;
    bool foreground = false;
};

struct Layer {
    size_t surface; // index into Layout::surfaces
    bool is_background;
};

struct Layout {
    std::vector<Placement> surfaces; // the root first
    std::vector<Layer> stack;        // bottom first
};

Layout lay_out(const SurfaceState &root, const LayoutContext &context);

} // namespace wlfit
