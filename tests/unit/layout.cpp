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

} // namespace
} // namespace wlfit::test
