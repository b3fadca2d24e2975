// sway 1.10. It opens a floating window at the geometry that the client set, or else at the
// surface's size, and not at what wlr_xdg_surface_get_geometry() gives.
#pragma once

#include "wlr/listener.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit::quirks {

class RawGeometryOnMap {
public:
    // For the map signal's first listener. The geometry is replaced until that signal has ended.
    void replace(wlr_xdg_surface &xdg_surface, const wlr_box &geometry) {
        const wlr_box own = std::exchange(xdg_surface.current.geometry, geometry);
        end_.connect_to_emission(xdg_surface.surface->events.map, [this, &xdg_surface, own] {
            xdg_surface.current.geometry = own;
            end_.disconnect();
        });
    }

private:
    Listener end_;
};

} // namespace wlfit::quirks
