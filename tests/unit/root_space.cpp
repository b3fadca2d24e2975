// Root coordinates, and keeping windows and menus on the screen.
#include "geometry/root_space.hpp"
#include "sizing/x11_place.hpp"
#include "support/check.hpp"
#include "unit/random.hpp"

namespace wlfit::test {
namespace {

constexpr LayoutRect monitor{0, 0, 1920, 1080};

LayoutRect any_box_in(Random &random, const LayoutRect &area) {
    const LayoutSize size{random.between(1, area.width), random.between(1, area.height)};
    return {random.between(area.x, area.right() - size.width),
            random.between(area.y, area.bottom() - size.height), size.width, size.height};
}

TEST(the_screen_ends_where_the_monitor_does) {
    const RootMap map{monitor, 2};
    expect_eq(map.to_root({600, 100, 1280, 960}, {640, 480}), {1260, 590, 640, 480});
    expect_eq(map.to_root(monitor, {960, 540}), {960, 540, 960, 540});
    // Turned clockwise, a window's right is the screen's bottom, and its bottom the left.
    const RootMap turned{monitor, 2, Transform::turn_90};
    expect_eq(turned.to_root({100, 40, 960, 1000}, {500, 480}), {1400, 550, 500, 480});
}

TEST(a_place_comes_back_from_root_coordinates_within_rounding) {
    Random random;
    for (int round = 0; round < 10000; round++) {
        const RootMap map{monitor.moved({random.between(0, 3000), random.between(0, 3000)}),
                          static_cast<double>(random.between(100, 800)) / 100,
                          random.one_of(Transform::normal, Transform::turn_270)};
        const LayoutRect shown = any_box_in(random, map.output);
        const LayoutRect back = map.to_layout(map.to_root(shown, {50, 70}), shown.size());
        expect(shown.grown(ceil_to_whole(map.zoom / 2)).contains(back),
               text(shown, ", not ", back));
    }
}

TEST(a_new_window_is_always_inside_its_room) {
    Random random;
    const Room room{monitor, {0, 40, 1920, 1040}, {26, 1, 1, 1}};
    for (int round = 0; round < 10000; round++) {
        const RootMap map{monitor, static_cast<double>(random.between(25, 800)) / 100};
        const RootRect asked = same_in<RootSpace>(any_box_in(random, monitor.grown(500)));
        const LayoutRect box = X11Place::asked_for({room, map}, std::nullopt, asked,
                                                   any_box_in(random, room.inside()).size());
        expect(room.inside().contains(box), text(box, " inside for ", asked));
    }
}

TEST(a_window_that_has_grown_since_it_centred_itself_stays_in_the_middle) {
    const Room room{monitor, monitor, {26, 1, 1, 1}};
    expect_eq(
        X11Place::asked_for({room, {monitor, 2}}, std::nullopt, {640, 340, 720, 416}, {1440, 832}),
        {280, 132, 1440, 832});
}

TEST(any_run_of_sizes_leads_back_to_the_first_place) {
    Random random;
    const Room room{monitor, monitor, {26, 1, 1, 1}};
    for (int round = 0; round < 1000; round++) {
        X11Place place;
        const LayoutRect home = any_box_in(random, monitor.grown(200));
        LayoutRect box = home;
        for (int step = 0; step < 4; step++) {
            box = place.resized(room, box, any_box_in(random, room.inside()).size());
        }
        expect_eq(place.resized(room, box, home.size()), home);
    }
}

TEST(a_menu_is_always_whole_and_beside_its_parent_if_there_is_room) {
    Random random;
    const Grid grid{{}, {1920, 1080}};
    const PixelRect screen = grid.to_pixels(monitor);
    for (int round = 0; round < 10000; round++) {
        const PixelRect parent = same_in<PixelSpace>(any_box_in(random, monitor));
        const SurfaceRect menu{0, 0, random.between(10, 1200), random.between(10, 1200)};
        const PixelRect wanted{parent.right(), random.between(parent.y, parent.bottom()),
                               menu.width * 2, menu.height * 2};
        const PixelRect box =
            kept_whole(Projection::scaled(grid, fractional(menu), wanted), menu, monitor, {parent})
                .to_pixels(fractional(menu));
        expect(screen.contains(box), text(box, " on the screen"));
        expect(box.size() == wanted.size() || box.width == 1920 || box.height == 1080,
               text(box, " no smaller than it must be"));
        expect(box.cut_to(parent).empty() ||
                   box.width > std::max(parent.x, screen.right() - parent.right()),
               text(box, " beside ", parent));
    }
}

TEST(a_point_leaves_boxes_by_the_nearest_free_side) {
    const RootRect boxes[] = {{100, 100, 100, 100}, {200, 100, 100, 100}};
    const RootRect screen = same_in<RootSpace>(monitor);
    expect(nearest_outside({50, 50}, boxes, screen) == RootPoint{50, 50}, "a free point to stay");
    expect(nearest_outside({195, 130}, boxes, screen) == RootPoint{195, 99}, "the way up");
    expect(!nearest_outside({195, 130}, boxes, boxes[0]), "no way out");
}

} // namespace
} // namespace wlfit::test
