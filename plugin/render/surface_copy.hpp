// Part of a surface's picture in buffers of our own, kept up to date by its damage.
#pragma once

#include "render/buffer_pass.hpp"
#include "render/buffer_pool.hpp"
#include "render/surface_damage.hpp"

namespace wlfit {

class SurfaceCopy {
public:
    struct Recipe {
        wlr_renderer *renderer = nullptr;
        BufferPool::Kind kind;
        BufferSize source; // the size of the surface's buffer
        BufferRect from;
        Transform transform = Transform::normal;
        PixelSize factor{1, 1}; // each pixel becomes a block of this size
        int64_t border = 0;     // the edge pixels repeat this far outward

        bool operator==(const Recipe &) const = default;
        // Where `from` lies in the copy.
        PixelRect inside() const;
        PixelSize size() const { return inside().grown(border).size(); }
    };

    // With no surface to tell of damage, each update copies everything.
    SurfaceCopy(BufferPool &pool, wlr_surface *surface) : pool_(pool), damage_(surface) {}

    // A buffer with the present picture of a surface's node, or null if none can be had. It is not
    // written again while anyone has it locked.
    wlr_buffer *update(const Recipe &recipe, const wlr_scene_buffer &node);
    // What has changed in the copy since the last call.
    PixelRegion take_changes() { return std::exchange(changes_, {}); }

private:
    struct Slot {
        BufferPool::Loan buffer;
        PixelRegion stale;
    };

    void spread(const BufferRegion &redrawn);
    Slot *free_slot();
    bool paint(Slot &slot, const wlr_scene_buffer &node) const;

    BufferPool &pool_;
    SurfaceDamage damage_;
    Recipe recipe_;
    std::vector<Slot> slots_;
    PixelRegion changes_;
};

} // namespace wlfit
