#include "geometry/mapping.hpp"
#include "support/check.hpp"
#include "unit/random.hpp"

namespace wlfit::test {
namespace {

Source source_of(int64_t width, int64_t height) {
    return {{width, height}, {width, height}};
}

// Calls `check` with seeded sources, targets and gravities, from ordinary to extreme.
template <class Check> void for_many(Mode mode, Check check) {
    Random random;
    for (int round = 0; round < 50000; round++) {
        const Source source = source_of(random.magnitude(31), random.magnitude(31));
        const PixelRect target{random.between(-9999, 9999), random.between(-9999, 9999),
                               random.magnitude(17), random.magnitude(17)};
        const Style style{.mode = mode,
                          .gravity = {random.one_of(Align::min, Align::max),
                                      random.one_of(Align::min, Align::max)}};
        const PixelRect content = map_source(source, target, style).content;
        if (content.empty() || !check(source.pixels, target, style.gravity, content)) {
            fail_test(text(source.pixels, " in ", target, " gave ", content));
        }
    }
}

// Rounding two edges down changes a side by less than one pixel.
bool keeps_aspect(BufferSize source, const PixelRect &content) {
    const __int128 error =
        __int128{content.width} * source.height - __int128{content.height} * source.width;
    return std::max(error, -error) <= std::max(source.width, source.height);
}

TEST(stretch_is_the_target) {
    for_many(Mode::stretch, [](BufferSize, PixelRect target, Gravity, PixelRect content) {
        return content == target;
    });
}

TEST(fit_is_inside_the_target_touches_two_edges_and_keeps_the_aspect) {
    for_many(Mode::fit, [](BufferSize source, PixelRect target, Gravity, PixelRect content) {
        return target.contains(content) && keeps_aspect(source, content) &&
               (content.width == target.width || content.height == target.height);
    });
}

TEST(fill_covers_the_target_touches_two_edges_and_keeps_the_aspect) {
    for_many(Mode::fill, [](BufferSize source, PixelRect target, Gravity, PixelRect content) {
        return content.contains(target) && keeps_aspect(source, content) &&
               (content.width == target.width || content.height == target.height);
    });
}

TEST(one_to_one_has_the_sources_size) {
    for_many(Mode::one_to_one, [](BufferSize source, PixelRect, Gravity, PixelRect content) {
        return content.size() == same_in<PixelSpace>(source);
    });
}

TEST(integer_is_the_largest_whole_multiple_or_else_fit) {
    for_many(Mode::integer, [](BufferSize source, PixelRect target, Gravity gravity,
                               PixelRect content) {
        const int64_t factor = std::min(target.width / source.width, target.height / source.height);
        if (factor == 0) {
            return content ==
                   map_source(source_of(source.width, source.height), target, {.gravity = gravity})
                       .content;
        }
        return content.size() == PixelSize{factor * source.width, factor * source.height};
    });
}

TEST(integer_up_is_the_smallest_whole_multiple_that_is_as_large_as_fit) {
    for_many(Mode::integer_up, [](BufferSize source, PixelRect target, Gravity, PixelRect content) {
        const auto reaches = [&](int64_t factor) {
            return factor * source.width >= target.width || factor * source.height >= target.height;
        };
        const int64_t factor = content.width / source.width;
        return content.size() == PixelSize{factor * source.width, factor * source.height} &&
               reaches(factor) && !reaches(factor - 1);
    });
}

TEST(max_scale_bounds_both_factors_and_changes_nothing_below_it) {
    Random random;
    for (int round = 0; round < 50000; round++) {
        const Source source = source_of(random.magnitude(12), random.magnitude(12));
        const PixelRect target{0, 0, random.magnitude(13), random.magnitude(13)};
        Style style{.mode = random.one_of(Mode::stretch, Mode::integer_up)};
        if (random.one_in(3)) {
            style.aspect = Aspect{random.magnitude(5), random.magnitude(5)};
        }
        const PixelRect free = map_source(source, target, style).content;
        const int64_t quarters = random.between(4, 256);
        style.max_scale = static_cast<double>(quarters) / 4;
        const PixelRect bound = map_source(source, target, style).content;
        const PixelSize most{source.pixels.width * quarters / 4,
                             source.pixels.height * quarters / 4};
        const std::string which = text(" in round ", round);
        expect(bound.width <= most.width && bound.height <= most.height,
               "no larger factor" + which);
        expect(bound == free || free.width >= most.width || free.height >= most.height,
               "no change" + which);
    }
}

TEST(gravity_holds_in_every_mode) {
    const auto holds = [](Align align, int64_t before, int64_t after) {
        // Centred edges round down, so up to one pixel goes from before to after.
        return align == Align::min   ? before == 0
               : align == Align::max ? after == 0
                                     : after - before >= -1 && after - before <= 1;
    };
    for (const Mode mode :
         {Mode::fit, Mode::fill, Mode::one_to_one, Mode::integer, Mode::integer_up}) {
        for_many(mode, [&](BufferSize, PixelRect target, Gravity gravity, PixelRect content) {
            return holds(gravity.x, content.x - target.x, target.right() - content.right()) &&
                   holds(gravity.y, content.y - target.y, target.bottom() - content.bottom());
        });
    }
}

TEST(a_forced_aspect_overrides_the_sources) {
    const auto content = [](Mode mode) {
        return map_source(source_of(320, 200), {0, 0, 1920, 1080},
                          {.mode = mode, .aspect = Aspect{4, 3}})
            .content;
    };
    expect_eq(content(Mode::fit), {240, 0, 1440, 1080});
    expect_eq(content(Mode::fill), {0, -180, 1920, 1440});
    expect_eq(content(Mode::integer), {293, 40, 1333, 1000});
    expect_eq(content(Mode::one_to_one), {800, 440, 320, 200});
}

TEST(the_automatic_filter_is_nearest_only_in_integer_mode) {
    const auto filter = [](const Style &style) {
        return map_source(source_of(3, 2), {0, 0, 9, 9}, style).filter;
    };
    expect_eq(filter({.mode = Mode::integer}), Filter::nearest);
    expect_eq(filter({.mode = Mode::fit}), Filter::linear);
    expect_eq(filter({.mode = Mode::integer, .filter = Filter::sharp}), Filter::sharp);
}

TEST(any_input_gives_content_of_at_least_one_pixel) {
    const int64_t sides[] = {INT64_MIN, -1, 0, 1, INT32_MAX, INT64_MAX};
    for (const int64_t a : sides) {
        for (const int64_t b : sides) {
            for (uint32_t mode = 1; mode <= 6; mode++) {
                const Style style{.mode = static_cast<Mode>(mode),
                                  .aspect = Aspect{b, a},
                                  .max_scale = a > 0 ? std::optional(64.0) : std::nullopt};
                expect(!map_source(source_of(a, b), {0, 0, b, a}, style).content.empty() &&
                           !map_source(source_of(b, a), {0, 0, b, a}, style).content.empty(),
                       text("content for ", a, " and ", b));
            }
        }
    }
}

TEST(margins_shrink_the_target_down_to_one_unit) {
    expect_eq(inside_margins({10, 20, 100, 50}, {1, 2, 3, 4}), {14, 21, 94, 46});
    expect_eq(inside_margins({10, 20, 100, 50}, {500, 0, 500, 100}), {109, 69, 1, 1});
}

} // namespace
} // namespace wlfit::test
