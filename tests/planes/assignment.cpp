// Assignment and negotiation as pure functions, against tables of devices.
#include "planes/negotiation.hpp"
#include "support/check.hpp"

namespace wlfit::test {
namespace {

using namespace planes;
using enum Reason;

constexpr Format xrgb{1, 0};
constexpr Format argb{2, 0};
constexpr Format nv12{3, 0};
constexpr Format tiled_xrgb{1, 7};

const char surfaces[3] = {};

Item surface(int id, Format format, BufferSize size, const PixelRect &to) {
    return {.shape = {&surfaces[id], format, size, BufferRect::at({}, size), to, format != argb}};
}

Item cover(const PixelRect &to) {
    return {.shape = {.to = to}};
}

template <class Change> Item with(Item item, Change change) {
    change(item);
    return item;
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

struct Hardware {
    size_t planes = 3;
    std::vector<Format> formats{xrgb, argb};
    int64_t most_enlargement = 8;
    size_t usable_planes = planes; // another output may have taken some
    bool takes_all_or_none = false;

    Device device(bool answers_tests = false) const {
        return {std::nullopt, planes, formats, answers_tests};
    }

    std::vector<bool> answer(const Plan &plan, const Stack &stack) const {
        std::vector<bool> accepted(stack.size());
        size_t left = usable_planes;
        bool any_refused = false;
        for (size_t i = stack.size(); i-- > 0;) {
            const Shape &shape = stack[i].shape;
            bool fits = plan.steps[i].use != Use::composite && left > 0 &&
                        shape.to.width <= most_enlargement * shape.from.width;
            for (size_t above = i + 1; above < stack.size(); above++) {
                fits = fits && (plan.steps[above].use == Use::composite || accepted[above] ||
                                !overlap(stack[i], stack[above]));
            }
            accepted[i] = fits;
            left -= fits ? 1 : 0;
            any_refused = any_refused || (plan.steps[i].use != Use::composite && !fits);
        }
        return takes_all_or_none && any_refused ? std::vector<bool>(stack.size()) : accepted;
    }
};

// Each item is seen exactly once, and no plane hides anything that is above it.
void expect_right_picture(const Plan &plan, const Stack &stack, const std::vector<bool> &accepted) {
    const auto is_seen_on_plane = [&](size_t i) {
        return accepted[i] && plan.steps[i].use != Use::stand_in;
    };
    for (size_t i = 0; i < stack.size(); i++) {
        const Use use = plan.steps[i].use;
        expect(use != Use::plane || accepted[i], text("item ", i, " not to be missing"));
        expect(use != Use::both || stack[i].shape.opaque, text("item ", i, " to blend once"));
        for (size_t above = i + 1; above < stack.size(); above++) {
            expect(!is_seen_on_plane(i) || !overlap(stack[i], stack[above]) ||
                       is_seen_on_plane(above),
                   text("item ", i, " not to cover item ", above));
        }
    }
}

struct Run {
    Hardware hardware;
    Negotiation negotiation;
    Time now{1'000'000};
    int trials = 0;

    Plan frame(const Stack &stack, bool has_cursor = false) {
        now += Time{16};
        Plan plan = negotiation.plan(hardware.device(), stack, has_cursor, now);
        const std::vector<bool> accepted = hardware.answer(plan, stack);
        expect_right_picture(plan, stack, accepted);
        trials += plan.is_trial ? 1 : 0;
        negotiation.hear(plan, accepted, now);
        return plan;
    }

    Plan settle(const Stack &stack) {
        for (int i = 0; i < 20; i++) {
            if (Plan plan = frame(stack); !plan.again) {
                return plan;
            }
        }
        fail_test("it never settles");
    }
};

struct Row {
    const char *name;
    Hardware hardware;
    Stack stack;
    std::vector<Reason> expected;
};

std::vector<Row> rows() {
    const Stack all{bars(), video(), subtitle(), clock_in_bar()};
    const auto filtered = [](Item item, Filter chosen) {
        item.filter = chosen;
        return item;
    };
    const Item unscaled = surface(0, xrgb, {640, 480}, {0, 0, 640, 480});
    return {
        {"three_planes", {}, all, {not_drawn, zero_copy, zero_copy, zero_copy}},
        {"two_planes", {.planes = 2}, all, {not_drawn, zero_copy, zero_copy, out_of_planes}},
        {"one_plane", {.planes = 1}, all, {not_drawn, out_of_planes, zero_copy, out_of_planes}},
        {"one_plane_for_the_largest",
         {.planes = 1},
         {video(), clock_in_bar()},
         {zero_copy, out_of_planes}},
        {"planes_taken_elsewhere",
         {.usable_planes = 1},
         {video(), subtitle()},
         {refused, zero_copy}},
        {"no_scaler", {.most_enlargement = 1}, all, {not_drawn, refused, zero_copy, zero_copy}},
        {"one_refusal_spoils_the_search",
         {.most_enlargement = 1, .takes_all_or_none = true},
         {video(), clock_in_bar()},
         {refused, zero_copy}},
        {"scale_beyond_the_limit", {.most_enlargement = 2}, {video()}, {refused}},
        {"scale_within_the_limit", {.most_enlargement = 3}, {video()}, {zero_copy}},
        {"yuv_planes",
         {.formats = {nv12, argb}},
         {video(nv12), subtitle()},
         {zero_copy, zero_copy}},
        {"no_yuv", {}, {video(nv12), subtitle()}, {format, zero_copy}},
        {"no_tiling", {}, {video(tiled_xrgb)}, {format}},
        {"no_alpha", {.formats = {xrgb}}, {video(), subtitle()}, {covered, format}},
        {"unknown_formats", {.formats = {}}, {video(nv12)}, {zero_copy}},
        {"shared_memory", {}, {with(video(), [](Item &it) { it.is_copy = true; })}, {copied}},
        {"nearest", {}, {filtered(video(), Filter::nearest)}, {filter}},
        {"sharp", {}, {filtered(video(), Filter::sharp)}, {filter}},
        {"sharp_but_unscaled", {}, {filtered(unscaled, Filter::sharp)}, {zero_copy}},
        {"shrunk_by_two", {}, {surface(0, xrgb, {2880, 2160}, fitted)}, {zero_copy}},
        {"shrunk_by_more", {}, {surface(0, xrgb, {2881, 2160}, fitted)}, {filter}},
        {"popup_above", {}, {video(), cover({300, 300, 9, 9})}, {covered, not_drawn}},
        {"popup_beside", {}, {video(), cover({0, 0, 240, 1080})}, {zero_copy, not_drawn}},
        {"covered_through_another",
         {},
         {video(), surface(1, argb, {300, 9}, {0, 0, 300, 9}), cover({0, 0, 9, 9})},
         {covered, covered, not_drawn}},
        {"lock_screen", {}, {video(), subtitle(), bars()}, {covered, covered, not_drawn}},
    };
}

const bool rows_added = [] {
    for (const Row &row : rows()) {
        add_test(row.name, [row] {
            Run run{row.hardware};
            const Plan plan = run.settle(row.stack);
            for (size_t i = 0; i < row.stack.size(); i++) {
                expect_eq<std::string>(text_of(plan.steps[i].reason), text_of(row.expected.at(i)),
                                       text("the reason for item ", i));
                expect_eq(plan.steps[i].use,
                          is_on_plane(row.expected[i]) ? Use::plane : Use::composite, "its use");
            }
            const int trials = run.trials;
            for (int i = 0; i < 10'000; i++) {
                run.frame(row.stack);
            }
            expect_eq(run.trials, trials, "trials, once it has settled,");
        });
    }
    return true;
}();

TEST(a_subtitle_passes_before_the_video_under_it) {
    Run run;
    const Stack stack{video(), subtitle()};
    for (const auto &[below, above] : {std::pair{Use::composite, Use::stand_in},
                                       {Use::both, Use::plane},
                                       {Use::plane, Use::plane}}) {
        const Plan plan = run.frame(stack);
        expect_eq(plan.steps[0].use, below, "the video's use");
        expect_eq(plan.steps[1].use, above, "the subtitle's use");
    }
}

TEST(a_device_that_answers_tests_composites_nothing_on_trial) {
    const Plan plan = Negotiation().plan(Hardware{}.device(true), {video(), subtitle()}, false, {});
    expect(plan.is_trial, "a trial");
    expect(plan.steps[0].use == Use::plane && plan.steps[1].use == Use::plane, "planes alone");
}

TEST(a_hardware_cursor_means_a_new_trial) {
    Run run;
    run.settle({video()});
    expect_eq(run.frame({video()}, true).steps[0].use, Use::both, "the use");
}

TEST(a_layout_that_changes_with_each_frame_is_left_composited) {
    Run run;
    for (int64_t i = 0; i < 100; i++) {
        run.frame({surface(0, xrgb, {640, 480}, fitted.moved({i, 0}))});
    }
    expect_eq(run.trials, 1, "trials");
    expect_eq(run.settle({video()}).steps[0].use, Use::plane, "the use once it rests");
}

TEST(refusals_of_ever_new_layouts_back_off) {
    Run run{{.most_enlargement = 1}};
    for (int64_t i = 0; i < 1000; i++) {
        run.frame({surface(0, xrgb, {640, 480}, fitted.moved({i / 3, 0}))});
    }
    // From 0.1 s, eight doublings outlast these 16 s.
    expect(run.trials >= 2 && run.trials <= 8, text("2 to 8 trials, not ", run.trials));
}

TEST(failed_commits_back_off_from_one_second_to_a_minute) {
    Negotiation negotiation;
    Time now{1'000'000};
    const auto reason_at = [&](Time when) {
        return negotiation.plan(Hardware{}.device(), {video()}, false, when).steps[0].reason;
    };
    for (const int seconds : {1, 2, 4, 8, 16, 32, 60, 60}) {
        negotiation.fail(failed_commit, now);
        now += std::chrono::seconds(seconds);
        expect_eq(reason_at(now - Time{1}), failed_commit, "the reason before");
        expect_eq(reason_at(now), zero_copy, "the reason after");
    }
}

} // namespace
} // namespace wlfit::test
