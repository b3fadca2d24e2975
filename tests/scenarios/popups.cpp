// Popups, layer surfaces and the lock screen.
#include "support/host.hpp"
#include "support/pointer.hpp"

#include "ext-session-lock-v1-client-protocol.h"
#define namespace name_space // NOLINT(clang-diagnostic-keyword-macro): a parameter's name
#include "wlr-layer-shell-unstable-v1-client-protocol.h"
#undef namespace

namespace wlfit::test {
namespace {

const Setup full_hd{.output = {1920, 1080}, .flags = {"--filter", "nearest"}};
const Picture card = Picture::card({640, 480});
const Picture fitted = Picture({1920, 1080}).draw(card, {240, 0, 1440, 1080});

SCENARIO(popups_scale_with_their_window_and_stay_reachable, every_host) {
    Host host(kind, full_hd);
    Pointer pointer(host.client());
    Toplevel window(host.client());
    xdg_surface_set_window_geometry(window.base, 12, 8, 640, 480);
    window.map_fullscreen(Picture({664, 500}, white).draw(card, {12, 8, 640, 480}));
    const Picture items = Picture::card({200, 120}, 1);
    Popup menu(window, {100, 40, 200, 120});
    menu.map(items);
    host.expect_screen(Picture(fitted).draw(items, {465, 90, 450, 270}));
    host.click({555, 135});
    pointer.expect_at(menu, {40, 20});

    // With a shadow of its own, and out over the bar.
    Popup submenu(menu, {-140, 100, 160, 40});
    xdg_surface_set_window_geometry(submenu.base, 4, 4, 160, 40);
    submenu.map(Picture({168, 48}, green));
    host.expect_screen(
        Picture(fitted).draw(items, {465, 90, 450, 270}).fill({141, 306, 378, 108}, green));
    host.move_pointer({159, 324});
    pointer.expect_at(submenu, {8, 8});

    host.run({"wlfitctl", "set", "mode=one-to-one"});
    host.expect_screen(Picture({1920, 1080})
                           .draw(card, {640, 300, 640, 480})
                           .draw(items, {740, 340, 200, 120})
                           .fill({596, 436, 168, 48}, green));
    xdg_popup_destroy(submenu.role);
    xdg_popup_destroy(menu.role);
    host.expect_screen(Picture({1920, 1080}).draw(card, {640, 300, 640, 480}));
}

SCENARIO(a_popup_that_may_slide_is_kept_on_screen, every_host) {
    Host host(kind, full_hd);
    Toplevel window(host.client());
    window.map_fullscreen(card);
    Popup menu(window, {600, 440, 200, 120},
               XDG_POSITIONER_CONSTRAINT_ADJUSTMENT_SLIDE_X |
                   XDG_POSITIONER_CONSTRAINT_ADJUSTMENT_SLIDE_Y);
    menu.map(Picture({200, 120}, green));
    // The screen ends at 746 and two thirds, and at 480.
    expect_eq(menu.configured_box(), {546, 360, 200, 120});
    host.expect_screen(Picture(fitted).fill({1468, 810, 450, 270}, green));
}

SCENARIO(a_popup_can_have_a_mode_of_its_own, every_host) {
    Host host(kind);
    Toplevel window(host.client());
    window.map_fullscreen(Picture({1280, 720}, red));
    Popup preview(window, {100, 100, 200, 100});
    preview.set_mode(Mode::fit);
    wlfit_surface_v1_set_target(preview.fit(), 200, 100);
    preview.map(Picture({10, 10}, green));
    host.expect_screen(Picture({1280, 720}, red)
                           .fill({100, 100, 200, 100}, black)
                           .fill({150, 100, 100, 100}, green));
}

SCENARIO(a_layer_surface_can_use_the_protocol, desktops) {
    Host host(kind, full_hd);
    Client &client = host.client();
    Pointer pointer(client);
    Surface wallpaper(client);
    auto *layer = zwlr_layer_shell_v1_get_layer_surface(
        client.global<zwlr_layer_shell_v1>(zwlr_layer_shell_v1_interface), wallpaper.proxy, nullptr,
        ZWLR_LAYER_SHELL_V1_LAYER_TOP, "test");
    client.watch(layer, [&](const Event &event) {
        if (event.name == "configure") {
            zwlr_layer_surface_v1_ack_configure(layer, event.serial());
        }
    });
    zwlr_layer_surface_v1_set_anchor(layer, 0xf);
    wallpaper.commit();
    wallpaper.show(card);
    host.expect_screen(Picture({1920, 1080}).draw(card, card.box()));

    wallpaper.set_mode(Mode::fit);
    wallpaper.set_filter(Filter::nearest);
    wallpaper.commit();
    host.expect_screen(fitted);
    host.move_pointer({600, 270});
    pointer.expect_at(wallpaper, {160, 120});
    host.set_output({800, 480});
    host.expect_screen(Picture({800, 480}).draw(card, {80, 0, 640, 480}));
    zwlr_layer_surface_v1_destroy(layer);
    host.expect_screen(Picture({800, 480}));
}

SCENARIO(nothing_is_drawn_or_entered_over_the_lock_screen, desktops) {
    // At this size and scale the output has a last column and row beyond its logical size.
    Host host(kind, {.output = {1281, 721}, .scale = 2});
    Pointer pointer(host.client());
    Toplevel window(host.client());
    Subsurface panel(window, -50, -50);
    wlfit_surface_v1_set_foreground(panel.fit(), 1);
    panel.show(Picture({900, 200}, white));
    window.set_mode(Mode::stretch);
    window.map_fullscreen(Picture({320, 240}, white));
    host.move_pointer({300, 300});
    host.expect_screen(Picture({1281, 721}, white));

    Client locker(host.socket());
    auto *lock = locker.watch(ext_session_lock_manager_v1_lock(
        locker.global<ext_session_lock_manager_v1>(ext_session_lock_manager_v1_interface)));
    Surface cover(locker);
    auto *role =
        locker.watch(ext_session_lock_v1_get_lock_surface(lock, cover.proxy, locker.output("")));
    locker.sync();
    ext_session_lock_surface_v1_ack_configure(role, locker.log(role).last("configure").serial());
    wl_surface_set_buffer_scale(cover.proxy, 2);
    cover.show(Picture({1280, 720}, blue));
    const Picture locked = Picture({1281, 721}).fill({0, 0, 1280, 720}, blue);
    host.expect_screen(locked);
    host.move_pointer({301, 300});

    wlfit_surface_v1_set_target(window.fit(), 32767, 32767);
    window.set_destination({0, 0, 32767, 32767});
    window.set_mode(Mode::fill);
    window.commit();
    for (int frame = 0; frame < 4; frame++) {
        expect_same(host.screenshot(), locked);
    }
    pointer.expect_nowhere();
}

SCENARIO(a_tile_draws_and_takes_input_only_inside_its_box, {Kind::sway}) {
    Host host(kind);
    Pointer pointer(host.client());
    Toplevel neighbour(host.client());
    neighbour.obey([](PixelSize size) { return Picture(size, green); });
    neighbour.map(Picture({10, 10}, green));
    Toplevel window(host.client());
    Subsurface foreground(window, -300, -300);
    Subsurface child(window, -300, -300);
    wlfit_surface_v1_set_foreground(foreground.fit(), 1);
    child.set_mode(Mode::stretch);
    wlfit_surface_v1_set_target(child.fit(), 32767, 32767);
    foreground.show(Picture({3000, 3000}, red));
    child.show(Picture({5, 5}, red));
    xdg_surface_set_window_geometry(window.base, 0, 0, 100, 100);
    window.set_mode(Mode::fill);
    wlfit_surface_v1_set_target(window.fit(), 32767, 32767);
    window.set_destination({0, 0, INT32_MAX, INT32_MAX});
    window.map(Picture({100, 100}, red));
    const Picture halves = Picture({1280, 720}, green).fill({640, 0, 640, 720}, red);
    host.expect_screen(halves);
    host.move_pointer({639, 300});
    pointer.expect_at(neighbour, {639, 300});

    // The window is not scaled now, but its subsurface still is.
    window.set_mode(Mode::off);
    window.commit();
    host.expect_screen(halves);
    host.move_pointer({638, 300});
    pointer.expect_at(neighbour, {638, 300});
}

SCENARIO(a_popup_with_a_mode_has_its_configured_size_as_its_target, every_host) {
    Host host(kind, {.flags = {"--filter", "nearest"}});
    Toplevel window(host.client());
    window.map_fullscreen(Picture({1280, 720}, green));
    Popup popup(window, {100, 50, 400, 300});
    popup.set_mode(Mode::fit);
    popup.set_filter(Filter::nearest);
    const Picture half = Picture::card({200, 150});
    popup.map(half);
    host.expect_screen(Picture({1280, 720}, green).draw(half, {100, 50, 400, 300}));
    expect_eq(popup.reports().last("target").box(0), {400, 300, 400, 300}, "the target");
}

} // namespace
} // namespace wlfit::test
