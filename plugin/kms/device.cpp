#include "kms/device.hpp"

#include "kms/liftoff.hpp"

#include <memory>
#include <span>
#include <string_view>

#include <drm_fourcc.h>
#include <xf86drmMode.h>

namespace wlfit {
namespace {

using planes::Device;
using planes::Reason;

// Where a device does not say. Also the most that is worth asking of one that does.
constexpr size_t most_planes = 8;

template <class T> auto owned(T *object, void (*release)(T *)) {
    return std::unique_ptr<T, void (*)(T *)>(object, release);
}

std::optional<uint64_t> property(int card, uint32_t object, std::string_view name) {
    const auto all = owned(drmModeObjectGetProperties(card, object, DRM_MODE_OBJECT_ANY),
                           drmModeFreeObjectProperties);
    for (uint32_t i = 0; all && i < all->count_props; i++) {
        const auto each = owned(drmModeGetProperty(card, all->props[i]), drmModeFreeProperty);
        if (each && each->name == name) {
            return all->prop_values[i];
        }
    }
    return std::nullopt;
}

void add_formats(Device &device, int card, const drmModePlane &plane) {
    const auto add = [&](planes::Format format) {
        if (std::ranges::count(device.formats, format) == 0) {
            device.formats.push_back(format);
        }
    };
    const auto blob_id = property(card, plane.plane_id, "IN_FORMATS").value_or(0);
    const auto blob = owned(drmModeGetPropertyBlob(card, static_cast<uint32_t>(blob_id)),
                            drmModeFreePropertyBlob);
    for (const uint32_t fourcc : std::span(plane.formats, plane.count_formats)) {
        add({fourcc, DRM_FORMAT_MOD_INVALID});
        if (!blob) {
            add({fourcc, DRM_FORMAT_MOD_LINEAR});
        }
    }
    drmModeFormatModifierIterator each{};
    while (blob && drmModeFormatModifierBlobIterNext(blob.get(), &each)) {
        add({each.fmt, each.mod});
    }
}

#if WLR_HAS_DRM_BACKEND
Device drm_device_of(wlr_output *output) {
    if (wlr_drm_backend_get_parent(output->backend) != nullptr) {
        return {.unusable = Reason::secondary_gpu};
    }
    const int card = wlr_backend_get_drm_fd(output->backend);
    const auto crtc = property(card, wlr_drm_connector_get_id(output), "CRTC_ID");
    const auto resources = owned(drmModeGetResources(card), drmModeFreeResources);
    uint32_t crtcs = 0;
    for (int i = 0; resources && i < std::min(resources->count_crtcs, 32); i++) {
        crtcs |= resources->crtcs[i] == crtc ? 1U << i : 0;
    }
    Device device = overlays_of(card, crtcs != 0 ? crtcs : ~0U);
    if (!device.unusable && !uses_liftoff()) {
        device.unusable = Reason::no_liftoff;
    }
    return device;
}
#endif

} // namespace

Device overlays_of(int card, uint32_t crtcs) {
    Device device;
    const auto all = owned(drmModeGetPlaneResources(card), drmModeFreePlaneResources);
    for (uint32_t i = 0; all && i < all->count_planes; i++) {
        const auto plane = owned(drmModeGetPlane(card, all->planes[i]), drmModeFreePlane);
        if (plane && (plane->possible_crtcs & crtcs) != 0 &&
            property(card, plane->plane_id, "type") == DRM_PLANE_TYPE_OVERLAY) {
            device.unusable.reset();
            device.planes = std::min(device.planes + 1, most_planes);
            add_formats(device, card, *plane);
        }
    }
    return device;
}

Device device_of(wlr_output *output) {
#if WLR_HAS_DRM_BACKEND
    if (wlr_output_is_drm(output)) {
        return drm_device_of(output);
    }
#endif
#if WLR_HAS_X11_BACKEND
    if (wlr_output_is_x11(output)) {
        return {};
    }
#endif
    // It would accept every layer and draw none.
    if (wlr_output_is_headless(output)) {
        return {};
    }
    // Trials are safe on a backend that is not known here.
    return {.unusable = {}, .planes = most_planes, .answers_tests = wlr_output_is_wl(output)};
}

} // namespace wlfit
