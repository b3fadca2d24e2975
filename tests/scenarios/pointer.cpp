// Hover, click and drag. 320x240 is fitted on 1280x720 throughout: (160,0), three times the size.
#include "support/pointer.hpp"
#include "support/host.hpp"

namespace wlfit::test {
namespace {

SCENARIO(a_click_lands_where_the_client_would_have_it_unscaled, every_host) {
    Host host(kind);
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.map_fullscreen(Picture::card({320, 240}));
    host.click({460, 151.5});
    pointer.expect_at(window, {100, 50.5});
    expect_eq<size_t>(pointer.log().count("button"), 2, "button events");
    host.move_pointer({160, 0});
    pointer.expect_at(window, {0, 0});
    host.move_pointer({1119.5, 719});
    pointer.expect_at(window, {319.83, 239.67});
    host.move_pointer({1120, 719});
    pointer.expect_nowhere();
}

SCENARIO(a_drag_runs_on_past_the_edge_in_a_straight_line, every_host) {
    Host host(kind);
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.map_fullscreen(Picture::card({320, 240}));
    host.move_pointer({460, 150});
    host.press();
    host.move_pointer({760, 450});
    pointer.expect_at(window, {200, 150});
    host.move_pointer({1270, 300});
    pointer.expect_at(window, {370, 100});
    host.move_pointer({10, 30});
    pointer.expect_at(window, {-50, 10});
    host.press(false);
    expect_eq<size_t>(pointer.log().count("button"), 2, "button events");
    host.move_pointer({11, 30});
    pointer.expect_nowhere();
}

SCENARIO(a_drag_in_a_shrunken_window_keeps_its_scale, every_host) {
    Host host(kind, {.output = {640, 400}});
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.map_fullscreen(Picture({1280, 720}, red));
    host.move_pointer({100, 120});
    host.press();
    host.move_pointer({600, 390});
    pointer.expect_at(window, {1200, 740});
}

SCENARIO(a_drag_from_a_subsurface_stays_with_it, every_host) {
    Host host(kind);
    Pointer pointer(host.client());
    Toplevel window(host.client());
    Subsurface slider(window, 0, 100);
    slider.show(Picture({50, 20}, green));
    window.map_fullscreen(Picture::card({320, 240}));
    host.move_pointer({190, 330});
    pointer.expect_at(slider, {10, 10});
    host.press();
    host.move_pointer({100, 360});
    pointer.expect_at(slider, {-20, 20});
    host.move_pointer({760, 60});
    pointer.expect_at(slider, {200, -80});
}

SCENARIO(a_press_on_a_bar_reaches_no_client_even_when_dragged_in, every_host) {
    Host host(kind);
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.map_fullscreen(Picture::card({320, 240}));
    host.move_pointer({50, 300});
    pointer.log().clear();
    host.press();
    host.move_pointer({460, 300});
    pointer.expect_nowhere();
    host.press(false);
    expect_eq<size_t>(pointer.log().count("button"), 0, "button events");
    host.move_pointer({463, 300});
    pointer.expect_at(window, {101, 100});
}

SCENARIO(input_regions_keep_their_meaning, every_host) {
    Host host(kind);
    Pointer pointer(host.client());
    Toplevel window(host.client());
    wl_surface_set_input_region(window.proxy, window.region({100, 100, 50, 50}));
    window.map_fullscreen(Picture::card({320, 240}));
    host.move_pointer({460, 300});
    pointer.expect_at(window, {100, 100});
    host.move_pointer({459, 300});
    pointer.expect_nowhere();
}

SCENARIO(a_resting_pointer_follows_the_picture, every_host) {
    Host host(kind);
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.map_fullscreen(Picture::card({320, 240}));
    host.move_pointer({100, 360});
    pointer.expect_nowhere();
    window.show(Picture::card({640, 360}));
    pointer.expect_at(window, {50, 180});
    window.show(Picture::card({320, 180}));
    pointer.expect_at(window, {25, 90});
    window.show(Picture::card({1280, 720}));
    pointer.expect_at(window, {100, 360});
    window.show(Picture::card({320, 240}));
    pointer.expect_nowhere();
}

// Where a window whose box is `size` and whose bars are red has been put.
Box place_of_floating(Host &host, PixelSize size) {
    Box box;
    host.client().wait_for("the window on screen", [&] {
        Picture screen = host.screenshot();
        std::replace_if(
            screen.data(), screen.data() + 1280L * 720, [](uint32_t it) { return it != red; },
            black);
        box = extents_on(screen, black);
        return box.size() == size;
    });
    return box;
}

SCENARIO(a_click_on_a_bar_focuses_the_window_and_starts_no_move, desktops) {
    Host host(kind, {.flags = {"--background", "#ff0000"},
                     .sway_config = "for_window [app_id=.*] floating enable"});
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.set_mode(Mode::fit);
    wlfit_surface_v1_set_target(window.fit(), 600, 200);
    window.map(Picture({100, 100}, green));
    const Box box = place_of_floating(host, {600, 200});
    Toplevel other(host.client());
    other.map(Picture({50, 50}, blue));
    host.client().wait_for("the other window to take the focus",
                           [&] { return !window.is_configured(XDG_TOPLEVEL_STATE_ACTIVATED); });

    const LayoutPosition corner = fractional(same_in<LayoutSpace>(box.origin()));
    host.move_pointer(corner + LayoutPosition{100, 100});
    host.press();
    host.move_pointer(corner + LayoutPosition{50, 150});
    host.press(false);
    host.client().wait_for("the focus",
                           [&] { return window.is_configured(XDG_TOPLEVEL_STATE_ACTIVATED); });
    expect_eq<size_t>(pointer.log().count("button"), 0, "button events");
    expect_eq(place_of_floating(host, {600, 200}), box, "the window's place");

    // A drag that leaves the window altogether.
    host.move_pointer(corner + LayoutPosition{220, 20});
    host.press();
    host.move_pointer(corner + LayoutPosition{-40, -60});
    pointer.expect_at(window, {-120, -30});
}

// Wine's Wayland driver draws on such a subsurface.
SCENARIO(a_scaled_subsurface_with_no_input_region_lets_the_pointer_through, every_host) {
    Host host(kind);
    Pointer pointer(host.client());
    Toplevel window(host.client());
    Subsurface inner(window, 100, 100);
    inner.set_mode(Mode::fit);
    wlfit_surface_v1_set_target(inner.fit(), 400, 200);
    wl_surface_set_input_region(inner.proxy, inner.region({}));
    inner.show(Picture({100, 100}, red));
    window.map_fullscreen(Picture({1280, 720}, green));
    for (const LayoutPosition at : {LayoutPosition{300, 200}, LayoutPosition{120, 200}}) {
        host.move_pointer(at);
        pointer.expect_at(window, same_in<SurfaceSpace>(at));
    }
}

} // namespace
} // namespace wlfit::test
