#include "kms/framebuffers.hpp"

#include <set>

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

namespace wlfit {
namespace {

uint32_t add_framebuffer(int card, wlr_buffer *buffer, uint32_t fourcc) {
    wlr_dmabuf_attributes dmabuf{};
    bool imported = wlr_buffer_get_dmabuf(buffer, &dmabuf);
    uint32_t handles[WLR_DMABUF_MAX_PLANES]{};
    uint64_t modifiers[WLR_DMABUF_MAX_PLANES]{};
    for (int i = 0; imported && i < dmabuf.n_planes; i++) {
        imported = drmPrimeFDToHandle(card, dmabuf.fd[i], &handles[i]) == 0;
        modifiers[i] = dmabuf.modifier;
    }
    uint64_t has_modifiers = 0;
    drmGetCap(card, DRM_CAP_ADDFB2_MODIFIERS, &has_modifiers);
    const bool is_explicit = dmabuf.modifier != DRM_FORMAT_MOD_INVALID &&
                             (has_modifiers != 0 || dmabuf.modifier != DRM_FORMAT_MOD_LINEAR);
    uint32_t id = 0;
    if (imported) {
        drmModeAddFB2WithModifiers(card, static_cast<uint32_t>(dmabuf.width),
                                   static_cast<uint32_t>(dmabuf.height), fourcc, handles,
                                   dmabuf.stride, dmabuf.offset, is_explicit ? modifiers : nullptr,
                                   &id, is_explicit ? DRM_MODE_FB_MODIFIERS : 0);
    }
    // Handles are not counted, and wlroots gets the same ones. Like it, keep none.
    for (const uint32_t handle : std::set(std::begin(handles), std::end(handles))) {
        if (handle != 0) {
            drmCloseBufferHandle(card, handle);
        }
    }
    return id;
}

} // namespace

Framebuffers::Imported::~Imported() {
    for (const auto &[fourcc, id] : ids) {
        if (id != 0) {
            drmModeRmFB(card, id);
        }
    }
}

uint32_t Framebuffers::id_for(const PlaneLayer &layer) {
    wlr_buffer *buffer = layer.buffer.get();
    Imported &imported = all_.find_or_add(buffer);
    if (!imported.destroy.connected()) {
        imported.card = card_;
        imported.destroy.connect(buffer->events.destroy, [this, buffer] { all_.erase(buffer); });
    }
    const auto [entry, is_new] = imported.ids.try_emplace(layer.place.shape.format.fourcc);
    if (is_new) {
        entry->second = add_framebuffer(card_, buffer, entry->first);
    }
    return entry->second;
}

} // namespace wlfit
