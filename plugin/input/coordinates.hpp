// From the host's coordinates for a surface to a client's.
#pragma once

#include "scene/scaled_surfaces.hpp"

namespace wlfit {

// A point that the host gives relative to one surface, in the client's coordinates of `receiver`.
// The two differ while a button or finger holds one surface and the host hit-tests another.
inline SurfacePosition for_client(const ScaledSurfaces &surfaces, const wlr_surface *relative_to,
                                  LayoutPosition host, const wlr_surface *receiver) {
    const ScaledSurface *from = surfaces.find(relative_to);
    const ScaledSurface *to = surfaces.find(receiver);
    if (from == nullptr) {
        return same_in<SurfaceSpace>(host);
    }
    if (to == nullptr || to == from) {
        return from->to_client(host);
    }
    return to->to_client(host + fractional(from->corner() - to->corner()));
}

inline SurfacePosition for_client(const ScaledSurfaces &surfaces, const wlr_surface *surface,
                                  LayoutPosition host) {
    return for_client(surfaces, surface, host, surface);
}

inline bool is_on_bar(const ScaledSurfaces &surfaces, const wlr_surface *surface,
                      LayoutPosition host) {
    const ScaledSurface *scaled = surfaces.find(surface);
    return scaled != nullptr && !scaled->accepts(host);
}

} // namespace wlfit
