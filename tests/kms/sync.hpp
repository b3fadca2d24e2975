// What a client synchronizes its buffers with.
#pragma once

#include "kms/dmabuf.hpp"

struct wp_linux_drm_syncobj_surface_v1;
struct wp_linux_drm_syncobj_timeline_v1;

namespace wlfit::test {

// Stands for a GPU's unfinished work.
class Fence {
public:
    Fence();
    ~Fence();
    Fence(const Fence &) = delete;
    Fence &operator=(const Fence &) = delete;

    void signal() const;

    int sync_file = -1;

private:
    int device_;
    uint32_t id_ = 0;
};

// Explicit synchronization of one surface, as Mesa's Vulkan drivers use wherever it is offered.
class ExplicitSync {
public:
    static bool is_offered(Client &client);

    explicit ExplicitSync(Surface &surface);
    ~ExplicitSync();
    ExplicitSync(const ExplicitSync &) = delete;
    ExplicitSync &operator=(const ExplicitSync &) = delete;

    // Attaches the buffer, to be shown once the fence signals, or at once. Returns its frame.
    size_t attach(const Dmabuf &buffer, const Fence *fence = nullptr);
    bool is_released(size_t frame) const;

private:
    uint32_t new_timeline(wp_linux_drm_syncobj_timeline_v1 *&proxy) const;

    Surface &surface_;
    int card_;
    wp_linux_drm_syncobj_surface_v1 *points_;
    std::vector<uint32_t> releases_;
};

} // namespace wlfit::test
