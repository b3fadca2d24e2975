// The buffers that go to wlfit-shader and come back: dmabufs under a GPU renderer, and shared
// memory under pixman. One has the input. Two take turns at being drawn and being shown.
#pragma once

#include "geometry/shader_input.hpp"
#include "render/buffer_pool.hpp"
#include "scene/scaled_surfaces.hpp"
#include "shading/process.hpp"

namespace wlfit::shading {

// It must go before its renderer does.
class Exchange {
public:
    // `modifiers` are those that wlfit-shader can take.
    Exchange(wl_event_loop *loop, const wlr_output &output, std::span<const uint64_t> modifiers);

    // Draws the input and sends it with the job. Throws the cause if it cannot.
    void send(const Process &process, Job job, const ShaderInput &input,
              const ScaledSurfaces &scaled, bool may_compile);
    // Once that job is drawn. The result holds until the next call. Throws likewise. Empty if
    // the client may have drawn over the input, which happens at most once.
    std::optional<ShadedImage> receive();

private:
    struct Slot {
        BufferPool::Loan dmabuf;
        OwnedBuffer memory;
        uint64_t serial = 0;

        wlr_buffer *buffer() const { return dmabuf ? dmabuf.get() : memory.get(); }
    };
    struct DestroyTexture {
        void operator()(wlr_texture *texture) const { wlr_texture_destroy(texture); }
    };

    SharedBuffer share(Slot &slot, PixelSize size, std::vector<int> &files);
    std::optional<SharedBuffer> borrow(const ShaderInput &input, const ScaledSurfaces &scaled,
                                       std::vector<int> &files);

    wlr_renderer *renderer_;
    BufferPool pool_;
    BufferPool::Kind kind_;
    Slot input_;
    Slot drawn_;
    Slot shown_;
    uint64_t last_serial_ = 0;
    ShadedImage next_;
    std::unique_ptr<wlr_texture, DestroyTexture> texture_;
    Listener release_; // of the client's buffer, while it is borrowed
    bool may_be_torn_ = false;
    bool has_lost_a_buffer_ = false;
};

} // namespace wlfit::shading
