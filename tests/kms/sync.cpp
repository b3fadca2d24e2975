#include "kms/sync.hpp"

#include "linux-drm-syncobj-v1-client-protocol.h"

#include <drm/vgem_drm.h>
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

namespace wlfit::test {
namespace {

wp_linux_drm_syncobj_manager_v1 *manager_of(Client &client) {
    return client.global<wp_linux_drm_syncobj_manager_v1>(
        wp_linux_drm_syncobj_manager_v1_interface);
}

} // namespace

Fence::Fence() {
    // It stays loaded, since the kernel may still hold a fence. vkms is there first, as card0.
    constexpr char path[] = "/dev/dri/card1";
    if (access(path, F_OK) != 0) {
        load_module("vgem");
    }
    device_ = open(path, O_RDWR | O_CLOEXEC);
    drm_vgem_fence_attach attach{.flags = VGEM_FENCE_WRITE};
    dma_buf_export_sync_file exported{.flags = DMA_BUF_SYNC_READ};
    uint32_t stride = 0;
    uint64_t bytes = 0;
    int buffer = -1;
    expect(drmModeCreateDumbBuffer(device_, 1, 1, 32, 0, &attach.handle, &stride, &bytes) == 0 &&
               drmPrimeHandleToFD(device_, attach.handle, DRM_CLOEXEC, &buffer) == 0 &&
               drmIoctl(device_, DRM_IOCTL_VGEM_FENCE_ATTACH, &attach) == 0 &&
               drmIoctl(buffer, DMA_BUF_IOCTL_EXPORT_SYNC_FILE, &exported) == 0,
           "a fence");
    close(buffer);
    id_ = attach.out_fence;
    sync_file = exported.fd;
}

Fence::~Fence() {
    close(sync_file);
    close(device_);
}

void Fence::signal() const {
    drm_vgem_fence_signal fence{.fence = id_};
    expect(drmIoctl(device_, DRM_IOCTL_VGEM_FENCE_SIGNAL, &fence) == 0, "to signal a fence");
}

bool ExplicitSync::is_offered(Client &client) {
    return client.has(wp_linux_drm_syncobj_manager_v1_interface);
}

ExplicitSync::ExplicitSync(Surface &surface)
    : surface_(surface), card_(open(card_path, O_RDWR | O_CLOEXEC)),
      points_(
          wp_linux_drm_syncobj_manager_v1_get_surface(manager_of(surface.client), surface.proxy)) {}

ExplicitSync::~ExplicitSync() {
    wp_linux_drm_syncobj_surface_v1_destroy(points_);
    close(card_);
}

uint32_t ExplicitSync::new_timeline(wp_linux_drm_syncobj_timeline_v1 *&proxy) const {
    uint32_t handle = 0;
    int file = -1;
    expect(drmSyncobjCreate(card_, 0, &handle) == 0 &&
               drmSyncobjHandleToFD(card_, handle, &file) == 0,
           "a timeline");
    proxy = wp_linux_drm_syncobj_manager_v1_import_timeline(manager_of(surface_.client), file);
    close(file);
    return handle;
}

size_t ExplicitSync::attach(const Dmabuf &buffer, const Fence *fence) {
    wp_linux_drm_syncobj_timeline_v1 *timeline = nullptr;
    const uint32_t acquire = new_timeline(timeline);
    uint32_t work = 0;
    expect(drmSyncobjCreate(card_, DRM_SYNCOBJ_CREATE_SIGNALED, &work) == 0 &&
               (fence == nullptr || drmSyncobjImportSyncFile(card_, work, fence->sync_file) == 0) &&
               drmSyncobjTransfer(card_, acquire, 1, work, 0, 0) == 0,
           "an acquire point");
    wp_linux_drm_syncobj_surface_v1_set_acquire_point(points_, timeline, 0, 1);
    releases_.push_back(new_timeline(timeline));
    wp_linux_drm_syncobj_surface_v1_set_release_point(points_, timeline, 0, 1);
    buffer.attach_to(surface_);
    return releases_.size() - 1;
}

bool ExplicitSync::is_released(size_t frame) const {
    uint32_t handle = releases_.at(frame);
    uint64_t point = 0;
    expect(drmSyncobjQuery(card_, &handle, &point, 1) == 0, "to read a timeline");
    return point > 0;
}

} // namespace wlfit::test
