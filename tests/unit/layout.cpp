#include "geometry/layout.hpp"
#include "rules/settings.hpp"
#include "support/cases.hpp"
#include "unit/random.hpp"

namespace wlfit::test {
namespace {

SurfaceState surface_of(BufferSize buffer, Transform transform = Transform::normal) {
    const BufferSize upright = turned(buffer, transform);
    SurfaceState surface{.size = same_in<SurfaceSpace>(upright),
                         .buffer = buffer,
                         .transform = transform,
                         .crop = BufferArea::at({}, fractional(upright))};
    surface.fitting.geometry = SurfaceRect::at({}, surface.size);
    return surface;
}

Placement fullscreen(SurfaceState surface, const Style &style, const Grid &grid) {
    surface.fitting.style = style;
    surface.fitting.box = grid.box().size();
    const LayoutPoint corner =
        grid.origin - same_in<LayoutSpace>(surface.fitting.geometry.origin());
    return lay_out(surface, {.projection = Projection::native(grid, corner)}).surfaces.at(0);
}

Grid random_grid(Random &random) {
    constexpr float scales[] = {0.5, 1, 1.1F, 1.25, 1.4F, 1.5, 1.75, 2, 2.5, 3};
    return {{random.between(-5000, 5000), random.between(-5000, 5000)},
            {random.between(100, 8000), random.between(100, 5000)},
            scales[random.between(0, std::size(scales) - 1)]};
}

void check_case(const GeometryCase &row) {
    Settings settings;
    expect(!set_setting(settings, "mode", row.mode) &&
               !set_setting(settings, "gravity", row.gravity),
           "a known mode and gravity");
    const Grid grid{{}, row.output, static_cast<float>(row.scale)};
    const Placement placed =
        fullscreen(surface_of(same_in<BufferSpace>(row.buffer)), settings.style(), grid);
    const PixelRect content = placed.fit.value_or(Fit{}).mapping.content;
    expect_eq(content, row.content, "the content");
    expect_eq(content.contains(grid.to_pixels(row.point)), row.lands.has_value(),
              "being on the content");
    if (row.lands) {
        const SurfacePosition lands = placed.context.projection.to_surface(row.point);
        expect_near(lands.x, row.lands->x, 0.006, "x");
        expect_near(lands.y, row.lands->y, 0.006, "y");
    }
}

const bool cases_added = [] {
    for (const GeometryCase &row : geometry_cases()) {
        add_test("case: " + row.name, [row] { check_case(row); });
    }
    return true;
}();

TEST(a_fullscreen_target_is_the_outputs_real_pixels_at_any_scale) {
    Random random;
    for (int round = 0; round < 20000; round++) {
        const Grid grid = random_grid(random);
        const PixelRect whole = PixelRect::at({}, grid.pixels);
        expect_eq(fullscreen(surface_of({640, 480}), {.mode = Mode::stretch}, grid).target.pixels,
                  whole);
        expect_eq(grid.covering(whole), grid.box());
        expect_eq(grid.covered_by(whole), grid.box());
    }
}

TEST(logical_rectangles_enclose_and_fill_pixel_ones) {
    Random random;
    for (int round = 0; round < 50000; round++) {
        const Grid grid = random_grid(random);
        const PixelRect pixels{random.between(-200, 8000), random.between(-200, 5000),
                               random.magnitude(12), random.magnitude(12)};
        const LayoutRect inside = grid.covered_by(pixels);
        if (!grid.to_pixels(grid.covering(pixels)).contains(pixels) ||
            (!inside.empty() && !pixels.contains(grid.to_pixels(inside)))) {
            fail_test(text(pixels, " on ", grid.pixels, " at scale ", grid.scale));
        }
    }
}

TEST(the_inverse_map_undoes_the_map_and_the_picture_is_the_content) {
    Random random;
    for (int round = 0; round < 20000; round++) {
        const Grid grid = random_grid(random);
        const SurfaceState surface =
            surface_of({random.magnitude(13), random.magnitude(13)},
                       random.one_of(Transform::normal, Transform::flipped_270));
        const Placement placed =
            fullscreen(surface, {.mode = random.one_of(Mode::stretch, Mode::integer)}, grid);
        const Projection &projection = placed.context.projection;
        const SurfacePosition point =
            fractional(SurfacePoint{random.between(-100, 9000), random.between(-100, 9000)});
        const SurfacePosition back = projection.to_surface(projection.to_layout(point));
        expect_near(back.x, point.x, 1e-4);
        expect_near(back.y, point.y, 1e-4);

        const wlfit::Picture picture = placed.picture.value_or(wlfit::Picture{});
        expect_eq(picture.to, placed.fit.value_or(Fit{}).mapping.content);
        expect_eq(picture.from, BufferArea::at({}, fractional(surface.buffer)));
    }
}

TEST(what_is_sampled_is_inside_the_buffer_and_what_is_drawn_inside_the_box) {
    Random random;
    for (int round = 0; round < 50000; round++) {
        const Grid grid = random_grid(random);
        SurfaceState surface = surface_of({random.magnitude(14), random.magnitude(14)},
                                          random.one_of(Transform::normal, Transform::flipped_270));
        surface.size = {random.magnitude(31), random.magnitude(31)};
        surface.crop.x = static_cast<double>(random.between(0, 255)) / 256;
        surface.crop.width -= surface.crop.x;
        surface.fitting.geometry = {random.magnitude(31) - 2, random.magnitude(31) - 2,
                                    random.magnitude(31), random.magnitude(31)};
        surface.fitting.destination = {random.magnitude(31), random.magnitude(12),
                                       random.magnitude(31), random.magnitude(31)};
        const Placement placed =
            fullscreen(surface, {.mode = random.one_of(Mode::stretch, Mode::integer)}, grid);
        if (placed.picture) {
            expect(BufferArea::at({}, fractional(surface.buffer))
                       .grown(1e-9)
                       .contains(placed.picture->from),
                   "a source inside");
            expect(PixelRect::at({}, grid.pixels).contains(placed.picture->visible),
                   "a picture inside");
        }
    }
}

TEST(turning_back_undoes_turning) {
    const BufferSize whole{10, 7};
    const BufferRect part{1, 2, 3, 4};
    for (uint32_t each = 0; each < 8; each++) {
        const auto transform = static_cast<Transform>(each);
        expect_eq(turned_back(turned(part, transform, whole), transform, whole), part);
    }
    // A buffer turned counter-clockwise has the picture's top right at its own top left.
    expect_eq(turned(BufferRect{0, 0, 1, 1}, Transform::turn_90, whole), {6, 0, 1, 1});
}

TEST(turning_twice_is_turning_once_by_the_sum) {
    const BufferSize whole{10, 7};
    const BufferRect part{1, 2, 3, 4};
    for (uint32_t each = 0; each < 8 * 4; each++) {
        const auto first = static_cast<Transform>(each / 4);
        const auto second = static_cast<Transform>(each % 4);
        expect_eq(turned(part, then_rotated(first, second), whole),
                  turned(turned(part, first, whole), second, turned(whole, first)));
    }
}

TEST(with_any_settings_the_corners_of_what_is_left_land_on_the_corners_of_the_content) {
    Random random;
    const auto any_sides = [&] {
        return random.one_in(2) ? Margins{}
                                : Margins{random.magnitude(10) - 1, random.magnitude(10) - 1,
                                          random.magnitude(10) - 1, random.magnitude(10) - 1};
    };
    for (int round = 0; round < 50000; round++) {
        const Grid grid = random_grid(random);
        SurfaceState surface = surface_of({random.magnitude(12), random.magnitude(12)},
                                          random.one_of(Transform::normal, Transform::flipped_270));
        surface.fitting.matches_box = random.one_in(2);
        surface.fitting.floats = surface.fitting.shows_shadow = random.one_in(2);
        Style style{.mode = random.one_of(Mode::stretch, Mode::integer_up),
                    .gravity = {random.one_of(Align::min, Align::max),
                                random.one_of(Align::min, Align::max)},
                    .margins = any_sides(),
                    .crop = any_sides(),
                    .rotation = random.one_of(Transform::normal, Transform::turn_270)};
        if (random.one_in(3)) {
            style.aspect = Aspect{random.magnitude(5), random.magnitude(5)};
        }
        if (random.one_in(3)) {
            style.max_scale = static_cast<double>(random.between(10, 640)) / 10;
        }
        const Placement placed = fullscreen(surface, style, grid);
        const std::string which = text(" in round ", round);

        const int64_t left = std::min(style.crop.left, surface.size.width - 1);
        const int64_t top = std::min(style.crop.top, surface.size.height - 1);
        const auto kept = fractional(SurfaceRect::from_edges(
            left, top, std::max(left + 1, surface.size.width - style.crop.right),
            std::max(top + 1, surface.size.height - style.crop.bottom)));
        const SurfacePosition clockwise[] = {kept.origin(),
                                             {kept.right(), kept.y},
                                             {kept.right(), kept.bottom()},
                                             {kept.x, kept.bottom()}};
        const auto content = fractional(placed.fit.value_or(Fit{}).mapping.content);
        const PixelPosition on_screen[] = {content.origin(),
                                           {content.right(), content.y},
                                           {content.right(), content.bottom()},
                                           {content.x, content.bottom()}};
        for (size_t corner = 0; corner < 4; corner++) {
            const PixelPosition pixel =
                on_screen[(corner + static_cast<size_t>(style.rotation)) % 4];
            const SurfacePosition back =
                placed.context.projection.to_surface(grid.to_layout(pixel));
            expect_near(back.x, clockwise[corner].x, 1e-3, "x" + which);
            expect_near(back.y, clockwise[corner].y, 1e-3, "y" + which);
        }
        if (placed.picture) {
            expect(placed.target.pixels.grown(2).contains(placed.picture->visible),
                   "a picture inside the target" + which);
            expect_eq(placed.picture->from,
                      turned_back(same_in<BufferSpace>(kept), surface.transform,
                                  fractional(surface.buffer)),
                      "the source" + which);
        }
    }
}

} // namespace
} // namespace wlfit::test
