// Every surface that wlfit draws, and the hints for drawing them.
#pragma once

#include "scene/scaled_surface.hpp"
#include "wlr/registry.hpp"
#include "wlr/signal.hpp"

namespace wlfit {

class ScaledSurfaces {
public:
    // Null unless wlfit draws the surface.
    const ScaledSurface *find(const wlr_surface *surface) const { return index_.find(surface); }
    bool empty() const { return index_.empty(); }
    const DrawHints &hints() const { return hints_; }
    DrawHints &hints() { return hints_; }

    // The result can be found for as long as it lives.
    ScaledSurface &add_to(Registry<wlr_surface, ScaledSurface> &owner, wlr_surface *surface,
                          wlr_scene_tree *parent, ScaledSurface::Callbacks callbacks) {
        return owner.add(surface, index_, hints_, parent, surface, std::move(callbacks));
    }

    // With a root surface, when the coordinates of its tree relate differently to the host's.
    Signal<wlr_surface> &on_remap() { return on_remap_; }

private:
    Index<wlr_surface, ScaledSurface> index_;
    DrawHints hints_;
    Signal<wlr_surface> on_remap_;
};

} // namespace wlfit
