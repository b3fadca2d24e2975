// A client's dmabufs, made as dumb buffers of the card, and the feedback that it gets on them.
#pragma once

#include "kms/card.hpp"

struct zwp_linux_dmabuf_feedback_v1;

namespace wlfit::test {

class Dmabuf {
public:
    // XRGB8888, ARGB8888 or NV12.
    Dmabuf(Client &client, PixelSize size, uint32_t fourcc);
    ~Dmabuf();
    Dmabuf(const Dmabuf &) = delete;
    Dmabuf &operator=(const Dmabuf &) = delete;

    void paint(const Picture &picture);
    void fill_nv12(uint8_t y, uint8_t u, uint8_t v);
    // Readers must wait for the sync_file, as they do for a GPU's drawing.
    void add_fence(int sync_file) const;
    void attach_to(Surface &surface) const;

    wl_buffer *proxy;

private:
    int card_;
    int file_ = -1;
    size_t luma_bytes_ = 0;
    uint32_t stride_ = 0;
    uint64_t bytes_ = 0;
    void *memory_;
};

class DmabufFeedback {
public:
    explicit DmabufFeedback(Surface &surface);

    // The fourccs in the scan-out tranches of the last feedback.
    std::vector<uint32_t> scan_out_formats();
    size_t times_sent() { return client_.log(proxy_).count("done"); }

private:
    Client &client_;
    zwp_linux_dmabuf_feedback_v1 *proxy_;
};

} // namespace wlfit::test
