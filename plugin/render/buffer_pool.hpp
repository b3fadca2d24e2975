// The buffers that one output's copies are made in. Destroying one makes wlroots' Vulkan renderer
// wait for the GPU, so those that come back are kept until a drag or a resize is over.
#pragma once

#include "wlr/buffer.hpp"
#include "wlr/event_source.hpp"

namespace wlfit {

// Whether a buffer that is in use may go on serving for this size, with not too much to spare.
inline bool suits(const wlr_buffer &buffer, PixelSize size) {
    const auto is_near = [](int64_t has, int64_t needs) {
        return has >= needs && has <= 2 * needs + 64;
    };
    return is_near(buffer.width, size.width) && is_near(buffer.height, size.height);
}

// It must outlive its loans.
class BufferPool {
public:
    struct Kind {
        wlr_allocator *allocator = nullptr;
        uint32_t fourcc = 0;
        std::vector<uint64_t> modifiers;
        // Whether a buffer may be larger than was asked, so that it serves the next sizes too. No
        // side then grows past a power of two.
        bool has_slack = false;

        bool operator==(const Kind &) const = default;
    };
    struct GiveBack {
        BufferPool *pool;
        void operator()(wlr_buffer *buffer) const { pool->give_back(buffer); }
    };
    using Loan = std::unique_ptr<wlr_buffer, GiveBack>;

    explicit BufferPool(wl_event_loop *loop) : expiry_(loop, [this] { free_spares(); }) {}

    // With any contents. Null if there is no memory, or if the loans together would be too large.
    Loan take(const Kind &kind, PixelSize size);

private:
    struct Entry {
        Kind kind;
        OwnedBuffer buffer;
        bool is_lent = true;
    };

    OwnedBuffer allocate_within_limit(const Kind &kind, PixelSize size) const;
    void give_back(wlr_buffer *buffer);
    bool free_spares();

    std::vector<Entry> entries_;
    Timer expiry_;
};

} // namespace wlfit
