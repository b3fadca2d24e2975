#include "kms/framebuffers.hpp"

#include "kms/modifiers.hpp"

#include <set>

#include <drm_fourcc.h>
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
    const bool is_explicit = dmabuf.modifier != DRM_FORMAT_MOD_INVALID && takes_modifiers(card);
    uint32_t id = 0;
    if (imported && (is_explicit || dmabuf.modifier == DRM_FORMAT_MOD_INVALID ||
                     dmabuf.modifier == DRM_FORMAT_MOD_LINEAR)) {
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
        // Linux can close one from 6.8.
        if (id != 0 && drmModeCloseFB(card, id) == -EINVAL) {
            drmModeRmFB(card, id);
        }
    }
}

void Framebuffers::remove(const PlaneLayer &layer) {
    if (Imported *imported = all_.find(layer.buffer.get())) {
        if (const auto entry = imported->ids.extract(layer.place.shape.format.fourcc)) {
            drmModeRmFB(card_, entry.mapped());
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
