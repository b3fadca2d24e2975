// Locks on buffers, access to their pixels, and a buffer of one colour.
#pragma once

#include "geometry/style.hpp"
#include "scaler/stretch.hpp"
#include "wlr/wlroots.hpp"

#include <memory>

namespace wlfit {

struct UnlockBuffer {
    void operator()(wlr_buffer *buffer) const { wlr_buffer_unlock(buffer); }
};
using LockedBuffer = std::unique_ptr<wlr_buffer, UnlockBuffer>;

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
