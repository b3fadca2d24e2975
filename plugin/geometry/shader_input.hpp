// The picture that a window's user shaders see: its surfaces as one, cropped, upright and not yet
// scaled. The foreground, the bars and a shadow are no part of it.
//
// It has the pixels of the root surface, or of a denser subsurface that fills half of it, since a
// player may stretch a root of one pixel behind its video.
#pragma once

#include "geometry/layout.hpp"

#include <functional>

namespace wlfit {

struct ShaderInput {
    // A surface's picture, or else the bars of a subsurface that is scaled by itself.
    struct Part {
        void *key = nullptr;
        std::optional<Color> solid;
        BufferArea from;
        Transform transform = Transform::normal;
        PixelRect to;
        PixelRect visible;
        Filter filter = Filter::sharp;
        bool is_opaque = true;

        bool operator==(const Part &) const = default;
    };

    PixelSize size;
    std::vector<Part> parts; // bottom first
    bool is_opaque = false;
    PixelSize output; // what it is to become, before the window's rotation
    Filter filter = Filter::linear;

    bool operator==(const ShaderInput &) const = default;
    bool has(const void *key) const;
};

// `shown` is the root's place on the output. Empty if it is not scaled.
std::optional<ShaderInput>
shader_input_of(SurfaceState root, const Placement &shown,
                const std::function<bool(void *key, const SurfaceArea &part)> &is_opaque);

} // namespace wlfit
