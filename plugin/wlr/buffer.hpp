// Locks on buffers, access to their pixels, and a buffer of one colour.
#pragma once

#include "geometry/style.hpp"
#include "scaler/stretch.hpp"
#include "wlr/wlroots.hpp"

#include <memory>
#include <vector>

namespace wlfit {

struct UnlockBuffer {
    void operator()(wlr_buffer *buffer) const { wlr_buffer_unlock(buffer); }
};
using LockedBuffer = std::unique_ptr<wlr_buffer, UnlockBuffer>;

struct DropBuffer {
    void operator()(wlr_buffer *buffer) const { wlr_buffer_drop(buffer); }
};
// Others may keep it alive with their locks.
using OwnedBuffer = std::unique_ptr<wlr_buffer, DropBuffer>;

// Null if the allocator cannot make it.
OwnedBuffer allocate(wlr_allocator *allocator, PixelSize size, uint32_t fourcc,
                     std::vector<uint64_t> modifiers);

// One opaque pixel. The buffer goes with its last lock.
LockedBuffer solid_buffer(Color color);

// While this lives, wlroots turns a client's truncated memory into zeros instead of a SIGBUS.
class PixelAccess {
public:
    PixelAccess(wlr_buffer *buffer, uint32_t flags);
    ~PixelAccess();
    PixelAccess(const PixelAccess &) = delete;
    PixelAccess &operator=(const PixelAccess &) = delete;

    explicit operator bool() const { return buffer_ != nullptr; }
    const scaler::Image &image() const { return image_; }

private:
    wlr_buffer *buffer_ = nullptr;
    scaler::Image image_;
};

} // namespace wlfit
