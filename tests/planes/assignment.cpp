// Assignment and negotiation as pure functions, against made-up devices.
#include "planes/negotiation.hpp"
#include "support/check.hpp"
#include "unit/random.hpp"

#include <set>
#include <utility>

#include <drm_fourcc.h>

namespace wlfit::test {
namespace {

using namespace planes;
using enum Reason;

constexpr Format xrgb{DRM_FORMAT_XRGB8888};
constexpr Format argb{DRM_FORMAT_ARGB8888};
constexpr Format nv12{DRM_FORMAT_NV12};
constexpr Format tiled_xrgb{DRM_FORMAT_XRGB8888, I915_FORMAT_MOD_X_TILED};

const char surfaces[8] = {};

Item surface(size_t id, Format format, BufferSize size, const PixelRect &to) {
    return {.shape = {&surfaces[id],
                      format,
                      size,
                      BufferRect::at({}, size),
                      to,
                      Transform::normal,
                      Filter::linear,
                      {},
                      format != argb}};
}

Item cover(const PixelRect &to, std::optional<Reason> what = {}) {
    return {.shape = {.to = to}, .obstacle = what};
}

template <class T> T with(T value, std::type_identity_t<void (*)(T &)> change) {
    change(value);
    return value;
}

constexpr PixelRect fitted{240, 0, 1440, 1080};
Item bars() {
    return cover({0, 0, 1920, 1080});
}
Item video(Format format = xrgb) {
    return surface(0, format, {640, 480}, fitted);
}
Item subtitle() {
    return surface(1, argb, {800, 100}, {500, 900, 800, 100});
}
Item clock_in_bar() {
    return surface(2, argb, {100, 40}, {20, 20, 100, 40});
}

// Plane 0 is the primary one.
Device with_overlays(uint32_t count) {
    Device device;
    for (uint32_t id = 0; id <= count; id++) {
        device.planes.push_back({.id = id,
                                 .is_primary = id == 0,
                                 .lowest = id == 0 ? 0 : 1,
                                 .highest = id == 0 ? 0 : 99,
                                 .formats = {xrgb, argb, nv12},
                                 .least_side = 4});
    }
    return device;
}

bool takes_all(const Placements &) {
    return true;
}

bool scales_nothing(const Placements &placements) {
    return std::ranges::none_of(placements, &Shape::is_scaled, &Placement::shape);
}

// Each item is in the frame or on one plane, and nothing hides what is above it.
void expect_right_picture(const Device &device, const Stack &stack, const Plan &plan) {
    std::vector<std::optional<int64_t>> zpos(stack.size());
    std::set<uint32_t> used;
    for (const Placement &place : plan.placements) {
        const Plane &plane = device.planes.at(place.plane);
        expect(used.insert(place.plane).second && !plane.is_taken, "a free plane");
        expect(!device.has_order || (plane.lowest <= place.zpos && place.zpos <= plane.highest),
               "a place that the plane can have");
        expect(!plane.is_primary || plan.placements.size() == stack.size(), "nothing left out");
        zpos[place.item] = place.zpos;
    }
    for (size_t lower = 0; lower < stack.size(); lower++) {
        expect_eq(is_on_plane(plan.reasons[lower]), zpos[lower].has_value(), "being on a plane");
        for (size_t upper = lower + 1; upper < stack.size() && zpos[lower]; upper++) {
            const bool is_ordered = device.has_order || is_on_primary(plan.reasons[lower]);
            expect(stack[lower].shape.to.cut_to(stack[upper].shape.to).empty() ||
                       (is_ordered && zpos[upper] > zpos[lower]),
                   "what is above to stay above");
        }
    }
}

struct Row {
    const char *name;
    Device device;
    Stack stack;
    std::vector<Reason> reasons;
    bool (*test)(const Placements &) = takes_all;
};

TEST(each_surface_gets_its_plane_or_its_reason) {
    const Device three = with_overlays(3);
    const Item nearest = with(video(), [](Item &it) { it.shape.filter = Filter::nearest; });
    const Item turned = with(video(), [](Item &it) { it.shape.transform = Transform::turn_180; });
    const Device able = with(three, [](Device &it) {
        it.planes[2].has_nearest = true;
        it.planes[2].transforms.push_back(Transform::turn_180);
        it.planes[2].conversions = {{}};
    });
    const Row rows[] = {
        {"alone on black", three, {video()}, {zero_copy_primary}},
        {"a copy", three, {with(video(), [](Item &it) { it.is_copy = true; })}, {copied_primary}},
        {"subtitled", with_overlays(1), {video(), subtitle()}, {zero_copy_primary, zero_copy}},
        {"coloured bars", three, {bars(), video(), subtitle()}, {not_drawn, zero_copy, zero_copy}},
        {"the largest first",
         with_overlays(2),
         {bars(), video(), subtitle(), clock_in_bar()},
         {not_drawn, zero_copy, zero_copy, out_of_planes}},
        {"a group whole or not at all",
         with_overlays(1),
         {bars(), video(), subtitle(), clock_in_bar()},
         {not_drawn, out_of_planes, zero_copy, out_of_planes}},
        {"no overlays", with_overlays(0), {video(), subtitle()}, {no_planes, no_planes}},
        {"no overlays and no scaler", with_overlays(0), {video()}, {refused}, scales_nothing},
        {"no scaler", three, {video(), subtitle()}, {refused, zero_copy}, scales_nothing},
        {"one scaler",
         three,
         {video()},
         {zero_copy},
         [](const Placements &all) { return all[0].plane == 3; }},
        {"under a notification",
         three,
         {video(), subtitle(), cover({900, 20, 100, 40})},
         {covered, zero_copy, not_drawn}},
        {"under the cursor",
         three,
         {video(), cover({900, 20, 24, 24}, software_cursor)},
         {software_cursor, software_cursor}},
        {"beside the cursor",
         three,
         {video(), cover({20, 20, 24, 24}, software_cursor)},
         {zero_copy, software_cursor}},
        {"no known order",
         with(three, [](Device &it) { it.has_order = false; }),
         {bars(), video(), subtitle()},
         {not_drawn, out_of_planes, zero_copy}},
        {"another output's",
         with(with_overlays(1), [](Device &it) { it.planes[1].is_taken = true; }),
         {bars(), video()},
         {not_drawn, out_of_planes}},
        {"tearing",
         with(three, [](Device &it) { it.tears = true; }),
         {video(), subtitle()},
         {tearing, tearing}},
        {"a modifier", three, {video(tiled_xrgb)}, {format}},
        {"nearest", three, {nearest}, {filter}},
        {"nearest offered", able, {nearest}, {zero_copy}},
        {"detail, though unscaled",
         able,
         {with(subtitle(), [](Item &it) { it.shape.filter = Filter::detail; })},
         {filter}},
        {"shrunk by three", three, {surface(0, xrgb, {4320, 3240}, fitted)}, {filter}},
        {"turned", three, {turned}, {transform}},
        {"turning offered", able, {turned}, {zero_copy}},
        {"an unknown conversion", three, {video(nv12)}, {color}},
        {"a known conversion", able, {video(nv12)}, {zero_copy}},
        {"three pixels", three, {surface(0, xrgb, {3, 3}, {0, 0, 9, 9})}, {too_small}},
        {"unusable", {capture}, {video()}, {capture}},
    };
    for (const Row &row : rows) {
        const Plan plan = assign(row.device, row.stack, row.test);
        for (size_t i = 0; i < row.stack.size(); i++) {
            expect_eq<std::string>(text_of(plan.reasons[i]), text_of(row.reasons[i]), row.name);
        }
        expect_right_picture(row.device, row.stack, plan);
    }
}

TEST(formats_are_told_by_their_names) {
    const std::pair<uint32_t, uint32_t> twins[] = {
        {DRM_FORMAT_ARGB8888, DRM_FORMAT_XRGB8888},
        {DRM_FORMAT_BGRA8888, DRM_FORMAT_BGRX8888},
        {DRM_FORMAT_ABGR2101010, DRM_FORMAT_XBGR2101010},
        {DRM_FORMAT_ABGR16161616F, DRM_FORMAT_XBGR16161616F},
        {DRM_FORMAT_RGB565, DRM_FORMAT_RGB565}};
    for (const auto &[with_alpha, without] : twins) {
        expect_eq(without_alpha(with_alpha), without);
        expect(!is_yuv(with_alpha) && !is_yuv(without), "RGB");
    }
    for (const uint32_t fourcc :
         {DRM_FORMAT_NV12, DRM_FORMAT_P010, DRM_FORMAT_YUYV, DRM_FORMAT_UYVY, DRM_FORMAT_YVU420,
          DRM_FORMAT_XYUV8888, DRM_FORMAT_XVYU2101010}) {
        expect(is_yuv(fourcc), "YUV");
    }
}

TEST(any_device_shows_the_right_picture_and_is_asked_only_once) {
    Random random;
    for (int round = 0; round < 3000; round++) {
        Device device = with_overlays(static_cast<uint32_t>(random.between(0, 5)));
        device.has_order = random.between(0, 3) > 0;
        const bool is_fixed = random.between(0, 1) == 0;
        for (Plane &plane : device.planes) {
            plane.is_taken = !plane.is_primary && random.between(0, 5) == 0;
            if (is_fixed) {
                plane.lowest = plane.highest = plane.id;
            }
        }
        Stack stack;
        for (size_t i = 0, count = static_cast<size_t>(random.between(1, 7)); i < count; i++) {
            const PixelRect to{random.between(0, 60), random.between(0, 60), random.between(8, 40),
                               random.between(8, 40)};
            stack.push_back(random.between(0, 5) == 0 ? cover(to) : surface(i, argb, {8, 8}, to));
        }

        Negotiation negotiation;
        std::vector<Placements> passed{{}};
        int tests = 0;
        const auto frame = [&] {
            negotiation.begin_frame(device);
            return negotiation.plan(device, stack, [&](const Placements &placements) {
                tests++;
                const bool passes = random.between(0, 2) > 0;
                passed.push_back(passes ? placements : Placements{});
                return passes;
            });
        };
        const Plan first = frame();
        expect_right_picture(device, stack, first);
        expect(std::ranges::count(passed, first.placements) > 0, "a plan that passed a test");
        expect(std::exchange(tests, 0) <= 32, "at most 32 tests");
        expect(frame().placements == first.placements && tests == 0, "the same with no test");
    }
}

TEST(a_device_is_asked_again_when_its_answer_may_differ) {
    Negotiation negotiation;
    Device device = with_overlays(1);
    const auto tests_for = [&](const Stack &stack, bool has_cursor, std::optional<bool> answer) {
        int tests = 0;
        device.has_cursor = has_cursor;
        negotiation.begin_frame(device);
        negotiation.plan(device, stack, [&](const Placements &) { return tests++, answer; });
        return tests;
    };
    expect_eq(tests_for({bars(), video()}, false, std::nullopt), 1, "with no answer");
    expect_eq(tests_for({bars(), video()}, false, false), 1, "after no answer");
    expect_eq(tests_for({bars(), bars(), video()}, false, true), 0, "with more beneath");
    device.generation++;
    expect_eq(tests_for({bars(), video()}, false, true), 1, "after another output's change");
    expect_eq(tests_for({bars(), video()}, true, true), 1, "with a cursor");
    negotiation.fail(failed_commit, {});
    expect_eq(tests_for({bars(), video()}, true, true), 1, "after a failure");
}

TEST(planes_rest_for_longer_after_each_failure) {
    Negotiation negotiation;
    Time now{1'000'000};
    const auto expect_rest = [&](int seconds) {
        negotiation.fail(failed_commit, now);
        now += Time{seconds * 1000};
        expect(negotiation.resting(now - Time{1}) == failed_commit && !negotiation.resting(now),
               text("a rest of ", seconds, " s"));
    };
    for (const int seconds : {1, 2, 4, 8, 16, 32, 60, 60}) {
        expect_rest(seconds);
    }
    now += Time{61'000};
    expect_rest(1);
    negotiation.fail(failed_commit, now);
    negotiation.forgive();
    expect(!negotiation.resting(now), "no rest once forgiven");
}

TEST(only_a_late_parent_gets_frames_to_try_planes_again_and_not_for_ever) {
    Negotiation negotiation;
    Time now{1'000'000};
    for (const int seconds : {1, 2, 4, 8, 16, 32}) {
        negotiation.fail(parent_stalled, now);
        expect(negotiation.next_try(now) == now + Time{seconds * 1000}, "a try after the rest");
        now += Time{seconds * 1000};
        expect(!negotiation.next_try(now), "one try for each rest");
    }
    negotiation.fail(parent_stalled, now);
    expect(!negotiation.next_try(now), "no seventh try");

    Negotiation refused;
    refused.fail(failed_commit, now);
    expect(!refused.next_try(now), "no try after a failed commit");
}

} // namespace
} // namespace wlfit::test
