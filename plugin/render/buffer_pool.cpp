#include "render/buffer_pool.hpp"

#include "render/limits.hpp"

#include <bit>

namespace wlfit {
namespace {

constexpr int spare_milliseconds = 1000;

// Up to an eighth more.
int64_t with_slack(int64_t side) {
    const auto step = std::max<int64_t>(
        64, static_cast<int64_t>(std::bit_floor(static_cast<uint64_t>(side))) / 8);
    return (side + step - 1) / step * step;
}

} // namespace

BufferPool::Loan BufferPool::take(const Kind &kind, PixelSize size) {
    const PixelSize made =
        kind.has_slack ? PixelSize{with_slack(size.width), with_slack(size.height)} : size;
    for (Entry &entry : entries_) {
        const PixelSize has{entry.buffer->width, entry.buffer->height};
        const bool fits = kind.has_slack ? has.width >= size.width && has.height >= size.height &&
                                               area_of(has) <= 2 * area_of(made)
                                         : has == size;
        if (!entry.is_lent && entry.buffer->n_locks == 0 && fits && entry.kind == kind) {
            entry.is_lent = true;
            return {entry.buffer.get(), {this}};
        }
    }
    OwnedBuffer buffer = allocate_within_limit(kind, made);
    if (!buffer && free_spares()) {
        buffer = allocate_within_limit(kind, made);
    }
    if (!buffer) {
        return nullptr;
    }
    return {entries_.emplace_back(Entry{kind, std::move(buffer)}).buffer.get(), {this}};
}

OwnedBuffer BufferPool::allocate_within_limit(const Kind &kind, PixelSize size) const {
    int64_t pixels = area_of(size);
    for (const Entry &entry : entries_) {
        pixels += int64_t{entry.buffer->width} * entry.buffer->height;
    }
    return pixels <= max_copied_pixels ? allocate(kind.allocator, size, kind.fourcc, kind.modifiers)
                                       : nullptr;
}

void BufferPool::give_back(wlr_buffer *buffer) {
    for (Entry &entry : entries_) {
        entry.is_lent = entry.is_lent && entry.buffer.get() != buffer;
    }
    expiry_.start(spare_milliseconds);
}

bool BufferPool::free_spares() {
    return std::erase_if(entries_, [](const Entry &entry) { return !entry.is_lent; }) > 0;
}

} // namespace wlfit
