// Lets wlfit add to the atomic requests that wlroots makes with libdrm.
#pragma once

#include <cstdint>

struct _drmModeAtomicReq; // NOLINT(bugprone-reserved-identifier): libdrm's name

namespace wlfit {

// To set it, pass it to drmModeAtomicCommit() with no request, which libdrm itself refuses.
struct AtomicHook {
    using Commit = int (*)(int card, _drmModeAtomicReq *request, uint32_t flags, void *data);
    static constexpr uint32_t setting_flags = 0x57460001; // changes with this struct

    // A request, which is opaque, has been given its `count`th property.
    void (*added)(uint32_t object, int count);
    int (*commit)(Commit next, int card, _drmModeAtomicReq *request, uint32_t flags, void *data);
};

} // namespace wlfit
