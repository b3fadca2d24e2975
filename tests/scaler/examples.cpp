// Cases whose results follow from the definitions by hand, and the extremes of each input.
#include "scaler/allocations.hpp"
#include "scaler/harness.hpp"
#include "scaler/reference.hpp"

#include <limits>

namespace wlfit::test {
namespace {

using Levels = std::vector<int>;

const Layout &xrgb() {
    return layout_of(DRM_FORMAT_XRGB8888);
}

Rgba grey(double level) {
    return {level / 255, level / 255, level / 255, 1};
}

// Row after row.
void paint_levels(const Canvas &canvas, const Levels &levels) {
    canvas.paint([&](int64_t x, int64_t y) { return grey(levels.at(y * canvas.rect.width + x)); });
}

void expect_levels(const Job &job, const Canvas &destination, const Levels &levels,
                   const Kernels &kernels, Where where = Where::current()) {
    run(job, kernels);
    for_each_pixel(destination.rect, [&](int64_t x, int64_t y) {
        expect_pixel(destination, x, y, grey(levels.at(y * destination.rect.width + x)), 0, job,
                     where);
    });
}

void expect_all(const Job &job, const Canvas &destination, const Rgba &colour, double tolerance,
                const Kernels &kernels, Where where = Where::current()) {
    run(job, kernels);
    for_each_pixel(destination.rect, [&](int64_t x, int64_t y) {
        expect_pixel(destination, x, y, colour, tolerance, job, where);
    });
}

TEST(the_widest_instruction_set_is_chosen) {
    const std::string best = scaler::best_kernels().name();
#if defined(__x86_64__)
    expect_eq(best, __builtin_cpu_supports("avx512bw") ? "AVX3"
                    : __builtin_cpu_supports("avx2")   ? "AVX2"
                    : __builtin_cpu_supports("sse4.2") ? "SSE4"
                                                       : "SSE2");
#elif defined(__aarch64__)
    expect_contains(best, "NEON");
#endif
    expect_eq(best, scaler::supported_kernels().front()->name());
}

KERNEL_TEST(two_pixels_stretch_to_five) {
    const Canvas source(xrgb(), {0, 0, 2, 1});
    const Canvas out(xrgb(), {0, 0, 5, 1});
    paint_levels(source, {0, 200});
    expect_levels(whole_job(source, out, Filter::nearest), out, {0, 0, 200, 200, 200}, kernels);
    expect_levels(whole_job(source, out, Filter::linear), out, {0, 20, 100, 180, 200}, kernels);
    expect_levels(whole_job(source, out, Filter::sharp), out, {0, 0, 100, 200, 200}, kernels);
}

KERNEL_TEST(each_transform_turns_as_wlr_box_transform_does) {
    const Canvas source(xrgb(), {0, 0, 3, 2});
    paint_levels(source, {1, 2, 3, 4, 5, 6});
    const Levels results[] = {{1, 2, 3, 4, 5, 6}, {4, 1, 5, 2, 6, 3}, {6, 5, 4, 3, 2, 1},
                              {3, 6, 2, 5, 1, 4}, {3, 2, 1, 6, 5, 4}, {1, 4, 2, 5, 3, 6},
                              {4, 5, 6, 1, 2, 3}, {6, 3, 5, 2, 4, 1}};
    for (uint32_t number = 0; number < 8; ++number) {
        const Transform transform{number};
        const Canvas out(xrgb(), BufferRect::at({}, turned(source.rect.size(), transform)));
        Job job = whole_job(source, out, Filter::linear);
        job.transform = transform;
        expect_levels(job, out, results[number], kernels);
    }
}

KERNEL_TEST(equal_sizes_copy_every_byte) {
    for (const Layout &layout : layouts()) {
        for (const Filter filter : filters) {
            const Canvas source(layout, {3, 2, 67, 5});
            const Canvas out(layout, {0, 0, 67, 5}, Guard::before_first, 0, 2);
            Job job = whole_job(source, out, filter);
            job.from.x += 1e-9;
            job.from.height -= 1e-9;
            run(job, kernels);
            expect(out.memory.bytes() == source.memory.bytes(), "a copy: " + describe(job));
        }
    }
}

KERNEL_TEST(sharp_at_a_whole_ratio_is_nearest) {
    const Canvas source(xrgb(), {0, 0, 24, 6});
    for (int64_t ratio = 1; ratio <= 7; ++ratio) {
        for (const double start : {0.0, 0.3}) {
            const Canvas out(xrgb(), {0, 0, 23 * ratio, 5 * (8 - ratio)});
            Job job = whole_job(source, out, Filter::nearest);
            job.from = {start, start, 23, 5};
            run(job, kernels);
            const std::vector<uint8_t> nearest = out.memory.bytes();
            out.memory.fill_with_noise(3);
            job.filter = Filter::sharp;
            run(job, kernels);
            expect(out.memory.bytes() == nearest, "the same as nearest: " + describe(job));
        }
    }
}

// Sampling at points turns one-pixel stripes into bands from black to white. A tent leaves most
// at a ratio of 3: four ninths against five.
KERNEL_TEST(shrinking_turns_fine_stripes_grey) {
    const Canvas source(xrgb(), {0, 0, 120, 120});
    for (const bool upright : {true, false}) {
        source.paint([&](int64_t x, int64_t y) { return grey((upright ? x : y) % 2 ? 255 : 0); });
        for (const Filter filter : {Filter::linear, Filter::sharp}) {
            for (const int64_t side : {59, 50, 40, 33, 24, 7}) {
                const Canvas out(xrgb(), {0, 0, side - 2, side - 2});
                Job job = whole_job(source, out, filter);
                job.to = job.to.grown(1); // past the repeated edge pixels
                expect_all(job, out, grey(127.5), 255.0 / 18 + 1, kernels);
            }
        }
    }
}

KERNEL_TEST(every_third_column_white_shrinks_to_an_even_grey) {
    const Canvas source(xrgb(), {0, 0, 1920, 12});
    const Canvas out(xrgb(), {0, 0, 638, 4});
    source.paint([](int64_t x, int64_t) { return grey(x % 3 == 0 ? 255 : 0); });
    for (const Filter filter : {Filter::linear, Filter::sharp, Filter::detail}) {
        Job job = whole_job(source, out, filter);
        job.to = {-1, 0, 640, 4}; // past the repeated edge pixels
        expect_all(job, out, grey(85), 0, kernels);
    }
}

// Such a line is averaged in several pieces, each just before it is needed.
KERNEL_TEST(long_lines_shrink_by_any_two_ratios_in_either_direction) {
    const Canvas source(xrgb(), {0, 0, 1003, 23});
    for (const int64_t width : {131, 200, 334, 401, 777}) {
        for (const int64_t height : {3, 8, 20}) {
            const Canvas out(xrgb(), {0, 0, width, height});
            for (const Transform transform : {Transform::normal, Transform::turn_180}) {
                Job job = whole_job(source, out, Filter::linear);
                job.transform = transform;
                run(job, kernels);
                for_each_pixel(out.rect, [&](int64_t x, int64_t y) {
                    expect_pixel(out, x, y, reference_pixel(job, source, x, y, {}), 2, job);
                });
            }
        }
    }
}

KERNEL_TEST(streaming_changes_no_byte) {
    const Canvas small(xrgb(), {0, 0, 40, 9});
    const Canvas medium(xrgb(), {0, 0, 150, 17});
    const Canvas large(xrgb(), {0, 0, 300, 90});
    const Canvas copied(xrgb(), {0, 0, 77, 20}, Guard::after_last);
    // Each row starts a cache line.
    const Canvas out(xrgb(), {0, 0, 96, 27}, Guard::after_last);
    for (const Filter filter : filters) {
        for (const PixelRect &to : {PixelRect{0, 0, 96, 27}, {16, 1, 77, 20}, {3, 0, 90, 9}}) {
            for (const Canvas *source : {&small, &medium, &large, &copied}) {
                Job job = whole_job(*source, out, filter);
                job.to = to;
                const auto drawn = [&](bool streams) {
                    job.pixels_to_stream = streams ? 0 : INT64_MAX;
                    out.memory.fill_with_noise(3);
                    run(job, kernels);
                    return out.memory.bytes();
                };
                expect(drawn(true) == drawn(false), "the same bytes: " + describe(job));
            }
        }
    }
}

KERNEL_TEST(halving_has_no_bias) {
    const Canvas source(xrgb(), {0, 0, 202, 100});
    const Canvas out(xrgb(), {0, 0, 101, 50});
    const Job job = whole_job(source, out, Filter::linear);
    run(job, kernels);
    double bias = 0;
    for_each_pixel(out.rect, [&](int64_t x, int64_t y) {
        const Rgba exact = reference_pixel(job, source, x, y, {});
        expect_pixel(out, x, y, exact, 0.51, job);
        bias += 255 * (out.get(x, y)[0] - exact[0]) / (101 * 50);
    });
    expect_near(bias, 0, 0.05, "the mean error");
}

// How far the levels that detail makes of a picture of 64 and 192 pass those two.
template <class IsLight>
double overshoot(IsLight is_light, int64_t side, float sharpness, const Kernels &kernels) {
    const Canvas source(xrgb(), {0, 0, 20, 20});
    const Canvas out(xrgb(), {0, 0, side, side});
    source.paint([&](int64_t x, int64_t y) { return grey(is_light(x - 10, y - 10) ? 192 : 64); });
    Job job = whole_job(source, out, Filter::detail);
    job.sharpness = sharpness;
    run(job, kernels);
    double most = 0;
    for_each_pixel(out.rect.grown(-side / 5), [&](int64_t x, int64_t y) {
        most = std::max(most, std::abs(255 * out.get(x, y)[0] - 128) - 64);
    });
    return std::round(most);
}

KERNEL_TEST(detail_leaves_no_halo_at_a_step) {
    for (const PixelPoint normal : {PixelPoint{1, 0}, {0, 1}, {1, 1}, {-1, 3}, {5, -2}}) {
        const auto is_light = [&](int64_t x, int64_t y) { return x * normal.x + y * normal.y > 0; };
        for (const int64_t side : {22, 30, 40, 60, 73}) {
            for (const float sharpness : {0.0F, default_sharpness, 1.0F}) {
                expect_near(overshoot(is_light, side, sharpness, kernels), 0, 0,
                            text("the halo across ", normal, " at ", side, " and ", sharpness));
            }
        }
    }
}

KERNEL_TEST(sharpness_raises_a_thin_line) {
    const auto height = [&](float sharpness) {
        return overshoot([](int64_t x, int64_t) { return x == 0; }, 60, sharpness, kernels);
    };
    expect_eq(height(0), 0);
    expect(height(0.5F) > 8 && height(1) > height(0.5F) + 8, "more with each step");
}

KERNEL_TEST(every_level_converts_to_the_nearest_one) {
    const Layout &rgb565 = layout_of(DRM_FORMAT_RGB565);
    for (const auto &[from, to] : {std::pair{&xrgb(), &rgb565}, std::pair{&rgb565, &xrgb()}}) {
        const Canvas source(*from, {0, 0, 256, 1});
        const Canvas out(*to, source.rect);
        source.paint([](int64_t x, int64_t) { return grey(static_cast<double>(x)); });
        const Job job = whole_job(source, out, Filter::linear);
        run(job, kernels);
        for (int64_t x = 0; x < 256; ++x) {
            expect_pixel(out, x, 0, source.get(x, 0), 0, job);
        }
    }
}

KERNEL_TEST(ten_bit_pixels_are_filtered_in_ten_bits) {
    const Layout &deep = layout_of(DRM_FORMAT_XRGB2101010);
    const Canvas source(deep, {0, 0, 2, 1});
    const Canvas out(deep, {0, 0, 4, 1});
    const auto level = [](double value) { return grey(value * 255 / 1023); };
    source.set(0, 0, level(501));
    source.set(1, 0, level(505));
    const Job job = whole_job(source, out, Filter::linear);
    run(job, kernels);
    int64_t x = 0;
    for (const double expected : {501, 502, 504, 505}) {
        expect_pixel(out, x++, 0, level(expected), 0, job);
    }
}

KERNEL_TEST(a_clear_source_leaves_the_destination_as_it_is) {
    const Canvas source(layout_of(DRM_FORMAT_ARGB8888), {0, 0, 9, 3});
    source.paint([](int64_t, int64_t) { return Rgba{}; });
    for (const Layout &layout : layouts()) {
        const Canvas out(layout, {0, 0, 100, 8});
        const std::vector<uint8_t> before = out.memory.bytes();
        Job job = whole_job(source, out, Filter::linear);
        job.blend = true;
        run(job, kernels);
        expect(out.memory.bytes() == before, "no change: " + describe(job));
    }
}

KERNEL_TEST(an_edge_stays_in_place_when_to_is_huge) {
    const Canvas source(xrgb(), {0, 0, 3, 1});
    const Canvas out(xrgb(), {0, 0, 4, 1});
    paint_levels(source, {0, 90, 180});
    // The second edge is at 2/3 of 2^52, which is a whole number and 2/3.
    constexpr int64_t huge = int64_t{1} << 52;
    const auto job = [&](Filter filter) {
        Job made = whole_job(source, out, filter);
        made.to = {1 - 2 * huge / 3, -huge / 2, huge, huge};
        return made;
    };
    expect_levels(job(Filter::nearest), out, {90, 90, 180, 180}, kernels);
    expect_levels(job(Filter::linear), out, {135, 135, 135, 135}, kernels);
    expect_levels(job(Filter::sharp), out, {90, 120, 180, 180}, kernels);
}

KERNEL_TEST(a_tiny_from_is_the_pixel_around_it) {
    const Canvas source(xrgb(), {5, 7, 1, 1});
    const Canvas out(xrgb(), {0, 0, 70, 3});
    for (const double side : {1.0 / 256, 1e-12, std::numeric_limits<double>::denorm_min()}) {
        for (const Filter filter : filters) {
            Job job = whole_job(source, out, filter);
            job.source = source.image(4);
            job.from = {5.99, 7, side, side};
            out.memory.fill_with_noise(3);
            expect_all(job, out, source.get(5, 7), 0, kernels);
        }
    }
}

KERNEL_TEST(a_from_outside_the_source_reads_only_the_source) {
    const Canvas source(xrgb(), {0, 0, 40, 4}, Guard::after_each);
    const Canvas out(xrgb(), {0, 0, 50, 6});
    source.paint([](int64_t, int64_t) { return grey(77); });
    for (const BufferArea &from : {BufferArea{-5, -1, 50, 6}, BufferArea{-1e18, -9, 2e18, 1e300}}) {
        for (const Filter filter : filters) {
            Job job = whole_job(source, out, filter);
            job.from = from;
            out.memory.fill_with_noise(3);
            expect_all(job, out, grey(77), 0, kernels);
        }
    }
}

KERNEL_TEST(the_longest_sides_follow_the_reference) {
    constexpr int64_t longest = 32767;
    for (const auto &[from, to] : {std::pair<int64_t, int64_t>{longest - 1, longest},
                                   std::pair<int64_t, int64_t>{longest, 3}}) {
        for (const Transform transform : {Transform::normal, Transform::turn_90}) {
            for (const BufferSize size : {BufferSize{to, 1}, BufferSize{1, to}}) {
                const BufferSize upright{size.width == 1 ? 1 : from, size.height == 1 ? 1 : from};
                const Canvas source(xrgb(), BufferRect::at({}, turned(upright, transform)));
                const Canvas out(xrgb(), BufferRect::at({}, size));
                Job job = whole_job(source, out, Filter::linear);
                job.transform = transform;
                run(job, kernels);
                for (const int64_t along : {int64_t{0}, to / 2, to - 2, to - 1}) {
                    const int64_t x = std::min(along, size.width - 1);
                    const int64_t y = std::min(along, size.height - 1);
                    expect_pixel(out, x, y, reference_pixel(job, source, x, y, {}), 2, job);
                }
            }
        }
    }
}

KERNEL_TEST(flat_colour_survives_the_greatest_shrink) {
    const Layout &deep = layout_of(DRM_FORMAT_XRGB2101010);
    for (const BufferRect &rect : {BufferRect{0, 0, 32767, 1}, BufferRect{0, 0, 1, 32767}}) {
        const Canvas source(deep, rect);
        const Canvas out(deep, {0, 0, 1, 1});
        source.paint([](int64_t, int64_t) { return Rgba{1, 0.9, 0.001, 1}; });
        expect_all(whole_job(source, out, Filter::linear), out, source.get(0, 0), 0, kernels);
    }
}

TEST(extra_memory_grows_with_a_row) {
    const auto allocated = [](int64_t from, int64_t to, int64_t rows, Transform transform) {
        const Canvas source(xrgb(), BufferRect::at({}, turned(BufferSize{from, rows}, transform)));
        const Canvas out(xrgb(), {0, 0, to, rows * to / from});
        Job job = whole_job(source, out, to == 600 ? Filter::detail : Filter::linear);
        job.transform = transform;
        const AllocationWatch watch;
        run(job, scaler::best_kernels());
        return watch.total_bytes();
    };
    for (const Transform transform : {Transform::normal, Transform::turn_90}) {
        for (const int64_t to : {30, 100, 150, 450, 600}) {
            const size_t few_rows = allocated(300, to, 30, transform);
            expect(few_rows > 0, "allocations are counted");
            // A float a row is allowed for: a frame would take hundreds of bytes a row.
            expect(allocated(300, to, 630, transform) <= few_rows + 600 * sizeof(float),
                   "600 more rows take no more memory");
        }
    }
}

TEST(nothing_is_drawn_from_or_to_nothing) {
    const Canvas source(xrgb(), {0, 0, 4, 4});
    const Canvas out(xrgb(), {0, 0, 8, 8}, Guard::after_last, 0, 2);
    const std::vector<uint8_t> before = out.memory.bytes();
    Job job = whole_job(source, out, Filter::linear);
    expect(scaler::stretch(job), "an empty clip is no error");
    for (const BufferArea &from :
         {BufferArea{0, 0, 0, 4}, BufferArea{2, 2, -1, 1}, BufferArea{4, 0, 4, 4},
          BufferArea{NAN, 0, 4, 4}, BufferArea{0, 0, 4, HUGE_VAL}}) {
        job.from = from;
        run(job, scaler::best_kernels());
    }
    job = whole_job(source, out, Filter::linear);
    for (const PixelRect &to : {PixelRect{0, 0, 0, 8}, PixelRect{8, 0, 8, 8}}) {
        job.to = to;
        run(job, scaler::best_kernels());
    }
    expect(out.memory.bytes() == before, "an unchanged destination");
}

TEST(other_formats_are_refused) {
    const Canvas source(xrgb(), {0, 0, 4, 4});
    const Canvas out(xrgb(), {0, 0, 8, 8}, Guard::after_last, 0, 2);
    const std::vector<uint8_t> before = out.memory.bytes();
    for (const uint32_t format : {DRM_FORMAT_RGB888, DRM_FORMAT_YUYV, 0U}) {
        for (scaler::Image Job::*side : {&Job::source, &Job::destination}) {
            Job job = whole_job(source, out, Filter::linear);
            job.clip = {&job.to, 1};
            (job.*side).format = format;
            expect(!scaler::stretch(job), "a refusal");
        }
    }
    expect(out.memory.bytes() == before, "an unchanged destination");
}

} // namespace
} // namespace wlfit::test
