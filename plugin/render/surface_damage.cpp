#include "render/surface_damage.hpp"

namespace wlfit {

SurfaceDamage::SurfaceDamage(wlr_surface *surface) {
    if (surface == nullptr) {
        return;
    }
    seen_commit_ = surface->current.seq;
    commit_.connect(surface->events.commit, [this, surface] {
        if (std::exchange(seen_commit_, surface->current.seq) != surface->current.seq) {
            damage_.add(BufferRegion(surface->buffer_damage));
        }
        // Each rectangle costs a pass over the others, and a draw call.
        constexpr int most_rectangles = 64;
        if (pixman_region32_n_rects(damage_.get()) > most_rectangles) {
            damage_ = BufferRegion(damage_.extents());
        }
    });
    destroy_.connect(surface->events.destroy, [this] {
        commit_.disconnect();
        destroy_.disconnect();
    });
}

BufferRegion SurfaceDamage::take(const BufferRect &part) {
    return commit_.connected() ? std::exchange(damage_, {}).cut_to(part) : BufferRegion(part);
}

} // namespace wlfit
