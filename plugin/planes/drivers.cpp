// Read from Linux 6.12 and NVIDIA's open modules. Each rule names the function that calls for it.
// A driver's name covers many generations of hardware, so its rule is that of the worst.
#include "planes/drivers.hpp"

#include <drm_fourcc.h>

namespace wlfit::planes {
namespace {

using Objection = std::optional<Reason>;

Objection fault_if(bool is_wrong) {
    return is_wrong ? Objection(Reason::driver_fault) : std::nullopt;
}

bool covers(const Device &device, const Shape &shape) {
    return shape.to == PixelRect::at({}, device.screen);
}

// The cursor is drawn inside the planes under it. So it is scaled and moved with them
// (dce110_set_cursor_position), or missing where there is none (dcn401_set_cursor_position).
// dm_crtc_get_cursor_mode makes up for that on some generations, unless just one axis is scaled.
Objection on_amdgpu(const Device &device, const Plane &plane, const Shape &shape) {
    const bool is_plain = !shape.is_scaled() && !is_yuv(shape.format.fourcc) &&
                          (!plane.is_primary || covers(device, shape));
    return device.has_cursor && !is_plain ? Objection(Reason::hardware_cursor) : std::nullopt;
}

// skl_plane_check and skl_update_scaler refuse all that the hardware cannot do. xe shares them.
Objection on_intel(const Device &, const Plane &, const Shape &) {
    return std::nullopt;
}

// From the Raspberry Pi 4 on, vc4_load_tracker_atomic_check passes any load, and shrinking costs
// most. vc4_plane_setup_clipping_and_scaling leaves chroma that is not scaled down the columns
// without the scaler that it needs to be shown.
Objection on_vc4(const Device &, const Plane &, const Shape &shape) {
    const uint32_t fourcc = shape.format.fourcc;
    const bool has_half_the_chroma_rows =
        fourcc == DRM_FORMAT_NV12 || fourcc == DRM_FORMAT_NV21 || fourcc == DRM_FORMAT_P030 ||
        fourcc == DRM_FORMAT_YUV420 || fourcc == DRM_FORMAT_YVU420;
    return fault_if(shape.is_shrunk() || (is_yuv(fourcc) && !has_half_the_chroma_rows &&
                                          shape.from.height == shape.to.height));
}

// scl_vop_cal_scl_fac leaves the scaler unset beyond these widths. vop2_plane_atomic_update and
// vop2_setup_scale alter some widths when they shrink, and that of a compressed buffer, and turn
// only a compressed one.
Objection on_rockchip(const Device &, const Plane &, const Shape &shape) {
    const bool is_compressed = fourcc_mod_is_vendor(shape.format.modifier, ARM);
    return fault_if(shape.is_shrunk() || shape.transform != Transform::normal ||
                    (shape.is_scaled() && (shape.from.width > 2560 || shape.to.width > 4096)) ||
                    (is_compressed && shape.from.width % 4 != 0));
}

// mdp4_plane_atomic_check passes anything, and mdp4_plane_mode_set gives RGB no step to scale by.
// MDP5 and the DPU check, and unlike MDP4 they have zpos.
Objection on_msm(const Device &device, const Plane &, const Shape &) {
    return fault_if(!device.has_order);
}

// NvKmsKapiOverlayLayerConfigToKms passes on neither a source's corner nor a YUV range.
// NvKmsKapiPrimaryLayerConfigToKms pans the whole head by that corner, and in older releases drops
// the plane's place.
Objection on_nvidia(const Device &device, const Plane &plane, const Shape &shape) {
    return fault_if(shape.from.x != 0 || shape.from.y != 0 || is_yuv(shape.format.fourcc) ||
                    (plane.is_primary && !covers(device, shape)));
}

// get_y_pos and vkms_compose_row turn a plane about the wrong corner.
Objection on_vkms(const Device &, const Plane &, const Shape &shape) {
    return fault_if(shape.transform != Transform::normal);
}

Objection on_parent(const Device &, const Plane &, const Shape &shape) {
    return shape.is_scaled() ? Objection(Reason::parent_filter) : std::nullopt;
}

constexpr char as_tested[] = "whatever passes a test commit";

constexpr Driver listed[] = {
    {"amdgpu",
     "with a hardware cursor in sight, only unscaled RGB, and a primary plane that covers the "
     "screen",
     on_amdgpu},
    {"i915", as_tested, on_intel},
    {"xe", as_tested, on_intel},
    {"vc4", "no shrinking, and no 4:2:2 or 4:4:4 video at its own height", on_vc4},
    {"rockchip",
     "no shrinking or turning, no scaling from over 2560 or to over 4096 pixels across, and "
     "compressed buffers only at a multiple of 4 across",
     on_rockchip},
    {"msm", "only where the planes have a zpos, which leaves out MDP4", on_msm},
    {"nvidia-drm",
     "only RGB that is not cropped at the top or left, and a primary plane that covers the screen",
     on_nvidia},
    {"vkms", "no turning", on_vkms},
};

} // namespace

const Driver &driver_named(std::string_view name) {
    static constexpr Driver unlisted{"", "none: the driver is not listed", nullptr};
    const Driver *found = std::ranges::find(listed, name, &Driver::name);
    return found != std::end(listed) ? *found : unlisted;
}

const Driver &parent_compositor() {
    static constexpr Driver parent{"", "only at one to one", on_parent};
    return parent;
}

} // namespace wlfit::planes
