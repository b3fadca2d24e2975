#include "render/surface_copy.hpp"

#include "wlr/scan_out.hpp"

namespace wlfit {
namespace {

// One on screen, one waiting for it, one to draw, and one that a slow parent has yet to release.
constexpr size_t most_slots = 4;

// One axis of the copy, cut into the border before, the picture and the border after.
struct Band {
    int64_t from;
    int64_t from_length;
    int64_t to;
    int64_t to_length;
};

std::vector<Band> bands(int64_t source, int64_t length, int64_t border) {
    std::vector<Band> all{{0, source, border, length}};
    if (border > 0) {
        all.push_back({0, 1, 0, border});
        all.push_back({source - 1, 1, border + length, border});
    }
    return all;
}

} // namespace

PixelRect SurfaceCopy::Recipe::inside() const {
    const BufferSize pixels = turned(from.size(), transform);
    return {border, border, pixels.width * factor.width, pixels.height * factor.height};
}

wlr_buffer *SurfaceCopy::update(const Recipe &recipe, const wlr_scene_buffer &node) {
    if (recipe != recipe_) {
        recipe_ = recipe;
        slots_.clear();
    }
    const BufferRegion redrawn = damage_.take(recipe_.from);
    spread(slots_.empty() ? BufferRegion(recipe_.from) : redrawn);
    for (const Slot &slot : slots_) {
        if (slot.stale.empty()) {
            return slot.buffer.get();
        }
    }
    Slot *slot = free_slot();
    return slot != nullptr && paint(*slot, node) ? slot->buffer.get() : nullptr;
}

void SurfaceCopy::spread(const BufferRegion &redrawn) {
    const Recipe &it = recipe_;
    PixelRegion damage;
    for (const BufferRect &box : redrawn.boxes()) {
        const BufferRect part = turned(box.moved(-it.from.origin()), it.transform, it.from.size());
        damage.add(PixelRect{part.x * it.factor.width, part.y * it.factor.height,
                             part.width * it.factor.width + 2 * it.border,
                             part.height * it.factor.height + 2 * it.border});
    }
    changes_.add(damage);
    for (Slot &slot : slots_) {
        slot.stale.add(damage);
    }
}

SurfaceCopy::Slot *SurfaceCopy::free_slot() {
    for (Slot &slot : slots_) {
        if (slot.buffer->n_locks == 0) {
            return &slot;
        }
    }
    BufferPool::Loan buffer =
        slots_.size() < most_slots ? pool_.take(recipe_.kind, recipe_.size()) : nullptr;
    if (!buffer) {
        return nullptr;
    }
    slots_.push_back({std::move(buffer), PixelRegion(PixelRect::at({}, recipe_.size()))});
    return &slots_.back();
}

bool SurfaceCopy::paint(Slot &slot, const wlr_scene_buffer &node) const {
    const wlr_client_buffer &client = *wlr_client_buffer_get(node.buffer);
    BufferPass pass(recipe_.renderer, slot.buffer.get(), nullptr);
    if (!pass || client.texture == nullptr) {
        return false;
    }
    const BufferSize source = turned(recipe_.from.size(), recipe_.transform);
    const PixelSize inside = recipe_.inside().size();
    for (const Band &row : bands(source.height, inside.height, recipe_.border)) {
        for (const Band &column : bands(source.width, inside.width, recipe_.border)) {
            const BufferRect part{column.from, row.from, column.from_length, row.from_length};
            const BufferRect from = turned_back(part, recipe_.transform, recipe_.from.size());
            const PixelRect to{column.to, row.to, column.to_length, row.to_length};
            pass.draw({.texture = client.texture,
                       .pixels = client.source,
                       .from = fractional(from.moved(recipe_.from.origin())),
                       .transform = recipe_.transform,
                       .to = to,
                       .visible = to,
                       .rest = options_to_copy(node)},
                      PixelRegion(slot.stale).cut_to(to));
        }
    }
    if (!pass.submit()) {
        return false;
    }
    slot.stale = {};
    return true;
}

} // namespace wlfit
