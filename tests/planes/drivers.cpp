// Each driver's rule, against a device that passes every test.
#include "planes/drivers.hpp"
#include "planes/settling.hpp"
#include "support/check.hpp"

#include <drm_fourcc.h>

namespace wlfit::test {
namespace {

using namespace planes;
using enum Reason;

constexpr PixelRect whole{0, 0, 3840, 2160};
constexpr PixelRect barred{480, 0, 2880, 2160};
const char some_surface = 0;

Shape shape_of(const BufferRect &from, const PixelRect &to, Format format = {DRM_FORMAT_XRGB8888},
               Transform transform = Transform::normal) {
    return {&some_surface, format, {from.right(), from.bottom()}, from, to, transform};
}

enum Has { nothing_more, cursor, no_zpos };

Reason reason_on(const Driver &driver, Has has, const Item &item) {
    Device device{.driver = &driver, .screen = whole.size(), .has_cursor = has == cursor};
    device.has_order = has != no_zpos;
    device.planes = {{.id = 1, .is_primary = true, .conversions = {{}}},
                     {.id = 2,
                      .lowest = 1,
                      .highest = 1,
                      .transforms = {Transform::normal, Transform::turn_180},
                      .conversions = {{}}}};
    return assign(device, {item}, [](const Placements &) { return true; }).reasons[0];
}

TEST(a_driver_gets_only_what_it_is_known_to_show_unless_it_is_trusted) {
    constexpr BufferRect hd{0, 0, 1920, 1080};
    constexpr BufferRect uhd{0, 0, 3840, 2160};
    constexpr PixelRect middle{960, 540, 1920, 1080};
    constexpr Format nv12{DRM_FORMAT_NV12};
    constexpr Format afbc{DRM_FORMAT_XRGB8888,
                          DRM_FORMAT_MOD_ARM_AFBC(AFBC_FORMAT_MOD_BLOCK_SIZE_16x16)};
    const Shape turned = shape_of(hd, whole, {DRM_FORMAT_XRGB8888}, Transform::turn_180);
    const struct {
        const char *driver;
        Shape shape;
        Reason reason;
        Has has = nothing_more;
    } rows[] = {
        {"qxl", shape_of(hd, whole), unlisted_driver},
        {"qxl", shape_of(hd, middle), unlisted_driver},
        {"", shape_of(hd, whole), unlisted_driver},
        {"amdgpu", shape_of(hd, barred), zero_copy_primary},
        {"amdgpu", shape_of(hd, whole), hardware_cursor, cursor},
        {"amdgpu", shape_of({0, 0, 2880, 2160}, whole), hardware_cursor, cursor},
        {"amdgpu", shape_of(uhd, whole, nv12), hardware_cursor, cursor},
        {"amdgpu", shape_of(uhd, whole), zero_copy_primary, cursor},
        {"amdgpu", shape_of(hd, middle), zero_copy, cursor},
        {"i915", shape_of({8, 8, 640, 480}, barred, nv12), zero_copy_primary, cursor},
        {"xe", turned, zero_copy, cursor},
        {"vc4", shape_of(hd, middle, nv12), zero_copy_primary},
        {"vc4", shape_of(hd, middle, {DRM_FORMAT_NV16}), driver_fault},
        {"vc4", shape_of(hd, whole, {DRM_FORMAT_NV16}), zero_copy_primary},
        {"vc4", shape_of(uhd, middle), driver_fault},
        {"rockchip", shape_of({0, 0, 2560, 1440}, whole), zero_copy_primary},
        {"rockchip", shape_of({0, 0, 2562, 1440}, whole), driver_fault},
        {"rockchip", shape_of(uhd, whole), zero_copy_primary},
        {"rockchip", shape_of({0, 0, 1921, 1080}, middle), driver_fault},
        {"rockchip", shape_of({0, 0, 1366, 768}, whole, afbc), driver_fault},
        {"rockchip", shape_of(hd, whole, afbc), zero_copy_primary},
        {"rockchip", turned, driver_fault},
        {"msm", shape_of(hd, whole), zero_copy_primary},
        {"msm", shape_of(hd, whole), driver_fault, no_zpos},
        {"nvidia-drm", shape_of(hd, whole), zero_copy_primary, cursor},
        {"nvidia-drm", shape_of(hd, barred), zero_copy},
        {"nvidia-drm", shape_of({2, 0, 640, 480}, whole), driver_fault},
        {"nvidia-drm", shape_of({0, 2, 640, 480}, barred), driver_fault},
        {"nvidia-drm", shape_of(hd, whole, nv12), driver_fault},
        {"vkms", shape_of(hd, middle), zero_copy_primary},
        {"vkms", turned, driver_fault},
    };
    for (const auto &row : rows) {
        const Driver &driver = driver_named(row.driver);
        const std::string name = text(row.driver, ' ', row.shape.from, " on ", row.shape.to);
        expect_eq<std::string>(text_of(reason_on(driver, row.has, {row.shape})),
                               text_of(row.reason), name);
        expect(is_on_plane(reason_on(driver, row.has, {.shape = row.shape, .trusts_device = true})),
               "a plane, if trusted, for " + name);
    }
}

TEST(a_copy_has_a_modifier_that_can_be_both_drawn_and_shown) {
    constexpr uint64_t linear = DRM_FORMAT_MOD_LINEAR;
    constexpr uint64_t implicit = DRM_FORMAT_MOD_INVALID;
    constexpr uint64_t blocks = DRM_FORMAT_MOD_NVIDIA_16BX2_BLOCK_SIXTEEN_GOB;
    expect(common_modifier({implicit, blocks, linear}, {implicit, blocks, linear}) == linear,
           "linear first");
    expect(common_modifier({implicit, blocks}, {implicit, linear, blocks}) == blocks,
           "then one that is named");
    expect(common_modifier({implicit, blocks}, {implicit, linear}) == implicit, "then none");
    expect(!common_modifier({blocks}, {linear}), "no modifier");
}

TEST(a_resize_is_tried_when_it_starts_and_when_it_has_held) {
    Settling settling;
    Time now{1'000'000};
    const auto is_tried = [&](int64_t x, int64_t width, Time after) {
        Stack stack{{shape_of({0, 0, 640, 480}, {x, 0, width, 480})}};
        const std::optional<Time> end = settling.hold_back(stack, now += after);
        expect_eq(end.has_value(), stack[0].obstacle == resizing, "a frame to come");
        return !end;
    };
    constexpr Time frame{16};
    expect(is_tried(0, 700, frame) && is_tried(5, 700, frame), "a new surface, and a move");
    expect(is_tried(0, 701, Settling::hold), "one change");
    for (int64_t width = 702; width < 800; width++) {
        // As sway shows copies between two frames of a resize.
        Stack copies(1);
        settling.hold_back(copies, now += frame);
        expect(!is_tried(0, width, frame), "no more while it goes on");
    }
    expect(!is_tried(0, 799, Settling::hold - frame) && is_tried(0, 799, frame), "its last size");
}

} // namespace
} // namespace wlfit::test
