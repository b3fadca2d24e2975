// Part of a surface's picture in buffers of our own, kept up to date by its damage.
#pragma once

#include "render/buffer_pass.hpp"
#include "wlr/buffer.hpp"
#include "wlr/listener.hpp"

namespace wlfit {

class SurfaceCopy {
public:
    struct Recipe {
        wlr_renderer *renderer = nullptr;
        wlr_allocator *allocator = nullptr;
        uint32_t fourcc = 0;
        std::vector<uint64_t> modifiers;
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
    explicit SurfaceCopy(wlr_surface *surface);

    // A buffer with the present picture of a surface's node, or null if none can be had. It is not
    // written again while anyone has it locked.
    wlr_buffer *update(const Recipe &recipe, const wlr_scene_buffer &node);
    // What has changed in the copy since the last call.
    PixelRegion take_changes() { return std::exchange(changes_, {}); }

private:
    struct Slot {
        OwnedBuffer buffer;
        PixelRegion stale;
    };

    void spread_damage();
    Slot *free_slot();
    bool paint(Slot &slot, const wlr_scene_buffer &node) const;

    Recipe recipe_;
    std::vector<Slot> slots_;
    BufferRegion damage_;
    PixelRegion changes_;
    uint32_t seen_commit_ = 0;
    Listener commit_;
    Listener destroy_;
};

} // namespace wlfit
