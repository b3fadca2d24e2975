#include "kms/dmabuf.hpp"

#include "linux-dmabuf-v1-client-protocol.h"

#include <cstring>
#include <utility>

#include <drm_fourcc.h>
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

namespace wlfit::test {
namespace {

zwp_linux_dmabuf_v1 *dmabuf_of(Client &client) {
    return client.global<zwp_linux_dmabuf_v1>(zwp_linux_dmabuf_v1_interface, 4);
}

} // namespace

Dmabuf::Dmabuf(Client &client, PixelSize size, uint32_t fourcc)
    : card_(open(card_path, O_RDWR | O_CLOEXEC)) {
    const bool is_nv12 = fourcc == DRM_FORMAT_NV12;
    const auto width = static_cast<uint32_t>(size.width);
    const auto height = static_cast<uint32_t>(size.height);
    uint32_t handle = 0;
    uint64_t offset = 0;
    expect(drmModeCreateDumbBuffer(card_, width, is_nv12 ? height * 3 / 2 : height,
                                   is_nv12 ? 8 : 32, 0, &handle, &stride_, &bytes_) == 0 &&
               drmModeMapDumbBuffer(card_, handle, &offset) == 0 &&
               drmPrimeHandleToFD(card_, handle, DRM_CLOEXEC | DRM_RDWR, &file_) == 0,
           "a dumb buffer");
    memory_ = mmap(nullptr, bytes_, PROT_READ | PROT_WRITE, MAP_SHARED, card_,
                   static_cast<off_t>(offset));
    memset(memory_, 0x80, bytes_);
    luma_bytes_ = size_t{height} * stride_;

    zwp_linux_buffer_params_v1 *params = zwp_linux_dmabuf_v1_create_params(dmabuf_of(client));
    for (uint32_t plane = 0; plane < (is_nv12 ? 2U : 1U); plane++) {
        zwp_linux_buffer_params_v1_add(params, file_, plane, plane * height * stride_, stride_, 0,
                                       0);
    }
    proxy = client.watch(zwp_linux_buffer_params_v1_create_immed(
        params, clamp_to_int32(size.width), clamp_to_int32(size.height), fourcc, 0));
    zwp_linux_buffer_params_v1_destroy(params);
}

Dmabuf::~Dmabuf() {
    munmap(memory_, bytes_);
    close(file_);
    close(card_);
}

void Dmabuf::paint(const Picture &picture) {
    const auto row_bytes = static_cast<size_t>(picture.size().width) * 4;
    for (int64_t y = 0; y < picture.size().height; y++) {
        memcpy(static_cast<char *>(memory_) + y * stride_,
               picture.data() + y * picture.size().width, row_bytes);
    }
}

void Dmabuf::fill_nv12(uint8_t y, uint8_t u, uint8_t v) {
    auto *bytes = static_cast<uint8_t *>(memory_);
    for (size_t i = 0; i < luma_bytes_ * 3 / 2; i++) {
        bytes[i] = i < luma_bytes_ ? y : i % 2 == 0 ? u : v;
    }
}

void Dmabuf::add_fence(int sync_file) const {
    dma_buf_import_sync_file fence{DMA_BUF_SYNC_WRITE, sync_file};
    expect(drmIoctl(file_, DMA_BUF_IOCTL_IMPORT_SYNC_FILE, &fence) == 0, "to add a fence");
}

void Dmabuf::attach_to(Surface &surface) const {
    wl_surface_attach(surface.proxy, proxy, 0, 0);
    wl_surface_damage_buffer(surface.proxy, 0, 0, INT32_MAX, INT32_MAX);
}

DmabufFeedback::DmabufFeedback(Surface &surface)
    : client_(surface.client), proxy_(client_.watch(zwp_linux_dmabuf_v1_get_surface_feedback(
                                   dmabuf_of(client_), surface.proxy))) {}

std::vector<uint32_t> DmabufFeedback::scan_out_formats() {
    constexpr off_t table_entry_bytes = 16;
    client_.sync();
    std::vector<uint32_t> finished;
    std::vector<uint32_t> formats;
    int table = -1;
    bool is_scan_out = false;
    for (const Event &event : client_.log(proxy_)) {
        if (event.name == "format_table") {
            table = event.whole(0);
        } else if (event.name == "tranche_flags") {
            is_scan_out = event.serial() == ZWP_LINUX_DMABUF_FEEDBACK_V1_TRANCHE_FLAGS_SCANOUT;
        } else if (event.name == "tranche_formats" && is_scan_out) {
            for (size_t at = 0; at < event.texts[0].size(); at += sizeof(uint16_t)) {
                uint16_t index = 0;
                memcpy(&index, event.texts[0].data() + at, sizeof index);
                expect(pread(table, &formats.emplace_back(), sizeof(uint32_t),
                             index * table_entry_bytes) > 0,
                       "to read the format table");
            }
        } else if (event.name == "done") {
            finished = std::exchange(formats, {});
        }
    }
    return finished;
}

} // namespace wlfit::test
