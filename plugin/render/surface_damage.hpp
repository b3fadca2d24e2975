// What a client has redrawn of a surface's buffer since someone last looked.
#pragma once

#include "wlr/listener.hpp"
#include "wlr/region.hpp"

namespace wlfit {

class SurfaceDamage {
public:
    // With no surface to tell of damage, everything is always damaged.
    explicit SurfaceDamage(wlr_surface *surface);

    // Since the last call, inside `part`, and in few rectangles.
    BufferRegion take(const BufferRect &part);

private:
    BufferRegion damage_;
    uint32_t seen_commit_ = 0;
    Listener commit_;
    Listener destroy_;
};

} // namespace wlfit
