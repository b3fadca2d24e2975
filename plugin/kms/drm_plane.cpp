#include "kms/drm_plane.hpp"

#include "kms/modifiers.hpp"

#include <span>

#include <drm_fourcc.h>

namespace wlfit {
namespace {

using planes::Yuv;

// By Yuv::Encoding, and by whether the range is full.
constexpr const char *encodings[] = {"ITU-R BT.601 YCbCr", "ITU-R BT.709 YCbCr",
                                     "ITU-R BT.2020 YCbCr"};
constexpr const char *ranges[] = {"YCbCr limited range", "YCbCr full range"};
constexpr char nearest[] = "Nearest Neighbor";

// By Transform. KMS mirrors first, and then turns counter-clockwise.
constexpr uint32_t rotations[] = {
    DRM_MODE_ROTATE_0,
    DRM_MODE_ROTATE_270,
    DRM_MODE_ROTATE_180,
    DRM_MODE_ROTATE_90,
    DRM_MODE_REFLECT_X | DRM_MODE_ROTATE_0,
    DRM_MODE_REFLECT_X | DRM_MODE_ROTATE_90,
    DRM_MODE_REFLECT_X | DRM_MODE_ROTATE_180,
    DRM_MODE_REFLECT_X | DRM_MODE_ROTATE_270,
};

template <class T> auto owned(T *object, void (*release)(T *)) {
    return std::unique_ptr<T, void (*)(T *)>(object, release);
}

std::map<std::string, DrmProperty> properties_of(int card, uint32_t object) {
    std::map<std::string, DrmProperty> found;
    const auto all = owned(drmModeObjectGetProperties(card, object, DRM_MODE_OBJECT_ANY),
                           drmModeFreeObjectProperties);
    for (uint32_t i = 0; all && i < all->count_props; i++) {
        const auto each = owned(drmModeGetProperty(card, all->props[i]), drmModeFreeProperty);
        if (!each) {
            continue;
        }
        const uint64_t value = all->prop_values[i];
        const bool is_mutable = (each->flags & DRM_MODE_PROP_IMMUTABLE) == 0;
        const bool has_range = is_mutable && each->count_values == 2;
        DrmProperty &property = found[each->name];
        property = {each->prop_id, value, is_mutable,
                    static_cast<int64_t>(has_range ? each->values[0] : value),
                    static_cast<int64_t>(has_range ? each->values[1] : value)};
        for (int at = 0; at < each->count_enums; at++) {
            property.names[each->enums[at].name] = each->enums[at].value;
        }
    }
    return found;
}

std::vector<planes::Format> formats_of(int card, const drmModePlane &plane, uint64_t in_formats) {
    std::vector<planes::Format> formats;
    const auto blob = owned(drmModeGetPropertyBlob(card, static_cast<uint32_t>(in_formats)),
                            drmModeFreePropertyBlob);
    for (const uint32_t fourcc : std::span(plane.formats, plane.count_formats)) {
        formats.push_back({fourcc, DRM_FORMAT_MOD_INVALID});
        if (!blob) {
            formats.push_back({fourcc, DRM_FORMAT_MOD_LINEAR});
        }
    }
    drmModeFormatModifierIterator each{};
    while (blob && drmModeFormatModifierBlobIterNext(blob.get(), &each)) {
        formats.push_back({each.fmt, each.mod});
    }
    return formats;
}

} // namespace

const DrmProperty &DrmPlane::operator[](const std::string &name) const {
    static const DrmProperty absent;
    const auto found = properties.find(name);
    return found != properties.end() ? found->second : absent;
}

planes::Plane DrmPlane::abilities() const {
    const DrmPlane &it = *this;
    planes::Plane plane{.id = id,
                        .is_primary = is(DRM_PLANE_TYPE_PRIMARY),
                        .lowest = it["zpos"].least,
                        .highest = it["zpos"].most,
                        .formats = formats,
                        .has_nearest = it["SCALING_FILTER"].names.contains(nearest),
                        // Rockchip's VOP2 accepts a smaller plane and does not show it.
                        .least_side = 4};
    uint64_t turns = 0;
    for (const auto &[name, bit] : it["rotation"].names) {
        turns |= uint64_t{1} << bit;
    }
    // wlroots never sets the primary plane's, and so would inherit one after a VT switch.
    for (uint32_t i = 1; i < std::size(rotations) && !plane.is_primary; i++) {
        if ((rotations[i] & ~turns) == 0) {
            plane.transforms.push_back(static_cast<Transform>(i));
        }
    }
    for (size_t i = 0; i < std::size(encodings) * 2; i++) {
        if (it["COLOR_ENCODING"].names.contains(encodings[i / 2]) &&
            it["COLOR_RANGE"].names.contains(ranges[i % 2])) {
            plane.conversions.push_back({static_cast<Yuv::Encoding>(i / 2), i % 2 == 1});
        }
    }
    return plane;
}

void DrmPlane::set(drmModeAtomicReq *request, const std::string &name, uint64_t value) const {
    const DrmProperty &property = (*this)[name];
    if (property.is_mutable && drmModeAtomicAddProperty(request, id, property.id, value) < 0) {
        throw std::bad_alloc();
    }
}

// Sets all that an earlier DRM master may have left. On the primary plane these replace what
// wlroots has set, since libdrm keeps a property's last value.
void DrmPlane::show(drmModeAtomicReq *request, uint32_t on_crtc, const PlaneLayer &layer,
                    uint32_t framebuffer) const {
    const planes::Shape &shape = layer.place.shape;
    const auto number = [&](const char *name, int64_t value) {
        set(request, name, static_cast<uint64_t>(value));
    };
    const auto choice = [&](const char *name, const char *value) {
        const auto &names = (*this)[name].names;
        if (const auto found = names.find(value); found != names.end()) {
            set(request, name, found->second);
        }
    };
    number("FB_ID", framebuffer);
    number("CRTC_ID", on_crtc);
    number("SRC_X", shape.from.x << 16);
    number("SRC_Y", shape.from.y << 16);
    number("SRC_W", shape.from.width << 16);
    number("SRC_H", shape.from.height << 16);
    number("CRTC_X", shape.to.x);
    number("CRTC_Y", shape.to.y);
    number("CRTC_W", shape.to.width);
    number("CRTC_H", shape.to.height);
    number("IN_FENCE_FD", layer.fence ? *layer.fence : -1);
    number("FB_DAMAGE_CLIPS", 0);
    choice("COLOR_ENCODING", encodings[static_cast<size_t>(shape.yuv.encoding)]);
    choice("COLOR_RANGE", ranges[shape.yuv.full_range ? 1 : 0]);
    choice("SCALING_FILTER", shape.takes_any_plane() ? "Default" : nearest);
    if (is(DRM_PLANE_TYPE_OVERLAY)) {
        number("zpos", layer.place.zpos);
        number("alpha", 0xffff);
        number("rotation", rotations[static_cast<size_t>(shape.transform)]);
        choice("pixel blend mode", "Pre-multiplied");
    }
}

void DrmPlane::clear(drmModeAtomicReq *request) const {
    if (is(DRM_PLANE_TYPE_OVERLAY)) {
        set(request, "FB_ID", 0);
        set(request, "CRTC_ID", 0);
        return;
    }
    for (const char *name : {"COLOR_ENCODING", "COLOR_RANGE", "SCALING_FILTER"}) {
        set(request, name, (*this)[name].value);
    }
}

std::pair<uint32_t, std::vector<DrmPlane>> read_planes(int card, uint32_t connector) {
    const auto crtc = static_cast<uint32_t>(properties_of(card, connector)["CRTC_ID"].value);
    const auto resources = owned(drmModeGetResources(card), drmModeFreeResources);
    uint32_t crtc_bit = 0;
    for (int i = 0; resources && i < std::min(resources->count_crtcs, 32); i++) {
        crtc_bit |= resources->crtcs[i] == crtc ? 1U << i : 0;
    }
    const bool has_modifiers = takes_modifiers(card);
    std::vector<DrmPlane> found;
    const auto all = owned(drmModeGetPlaneResources(card), drmModeFreePlaneResources);
    for (uint32_t i = 0; all && i < all->count_planes; i++) {
        const auto plane = owned(drmModeGetPlane(card, all->planes[i]), drmModeFreePlane);
        if (plane && (plane->possible_crtcs & crtc_bit) != 0) {
            DrmPlane &it = found.emplace_back(DrmPlane{
                plane->plane_id, plane->crtc_id, {}, properties_of(card, plane->plane_id)});
            it.formats = formats_of(card, *plane, has_modifiers ? it["IN_FORMATS"].value : 0);
        }
    }
    return {crtc, std::move(found)};
}

} // namespace wlfit
