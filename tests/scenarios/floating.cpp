// Floating windows and dialogs: zoom, shadows, and whose size the box has.
#include "scenarios/floating.hpp"
#include "scenarios/x11_client.hpp"
#include "support/pointer.hpp"

namespace wlfit::test {
namespace {

void fix_size(Toplevel &window, int32_t width, int32_t height) {
    xdg_toplevel_set_min_size(window.role, width, height);
    xdg_toplevel_set_max_size(window.role, width, height);
}

SCENARIO(a_zoomed_window_stays_zoomed_when_it_resizes_itself, desktops) {
    Host host(kind, floating_with("zoom = 2"));
    Pointer pointer(host.client());
    Toplevel window(host.client());
    fix_size(window, 640, 480);
    window.map(game);
    const Box box = expect_shown(host, game, {1280, 960});
    expect_eq(box, {320, 60, 1280, 960}, "the place of the window");
    host.move_pointer(in(box, {200, 100}));
    pointer.expect_at(window, {100, 50});

    const Picture smaller = Picture::card({300, 200});
    fix_size(window, 300, 200);
    window.show(smaller);
    expect_shown(host, smaller, {600, 400});
    host.run({"wlfitctl", "set", "zoom=3x", "rotate=90"});
    expect_shown(host, smaller.transformed(3), {600, 900});
    host.run({"wlfitctl", "set", "zoom=1", "rotate=0", "crop=10"});
    expect_shown(host, smaller.part({10, 10, 280, 180}), {280, 180});
}

SCENARIO(a_zoomed_x11_window_stays_zoomed_when_it_resizes_itself, desktops) {
    Host host(kind, floating_with("zoom = 2"));
    X11Client client(host);
    const xcb_window_t window = client.create(game);
    client.fix_size(window, 640, 480);
    client.map(window);
    const Box box = expect_shown(host, game, {1280, 960});
    expect_near(static_cast<double>(box.x), 320, 2, "the left edge");
    hover(host, in(box, {200, 100}));
    client.expect_pointer(window, {100, 50});
    hover(host, in(box, {1270, 950}));
    client.expect_pointer(window, {635, 475});

    client.fix_size(window, 300, 200);
    client.resize(window, 300, 200);
    const Picture smaller = game.part({0, 0, 300, 200});
    expect_shown(host, smaller, {600, 400});
    host.run({"wlfitctl", "set", "zoom=300%"});
    expect_shown(host, smaller, {900, 600});
    expect_eq(client.box_of(window).size(), {300, 200});

    client.set_fullscreen(window, true);
    host.expect_screen(Picture(full_hd).draw(smaller, {150, 0, 1620, 1080}));
    client.set_fullscreen(window, false);
    expect_shown(host, smaller, {900, 600});
}

SCENARIO(a_zoomed_window_is_told_its_box_divided, {Kind::sway}) {
    Host host(kind, floating_with("zoom = 2"));
    Toplevel window(host.client());
    window.obey([](PixelSize size) { return Picture::card(size); });
    window.map(game);
    expect_shown(host, game, {1280, 960});
    host.run({"swaymsg", "resize set 800 600"});
    expect_shown(host, Picture::card({400, 300}), {800, 600});
}

SCENARIO(a_zoomed_window_has_its_limits_multiplied, {Kind::labwc}) {
    Host host(kind, floating_with("zoom = 2"));
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.obey([](PixelSize size) { return Picture::card(size); });
    xdg_toplevel_set_min_size(window.role, 200, 100);
    window.map(game);
    const Box box = expect_shown(host, game, {1280, 960});
    host.move_pointer(in(box, {1270, 950}));
    host.press();
    xdg_toplevel_resize(window.role, seat_of(host.client()), pointer.log().last("button").serial(),
                        XDG_TOPLEVEL_RESIZE_EDGE_BOTTOM_RIGHT);
    host.move_pointer(in(box, {140, 110}));
    host.press(false);
    expect_shown(host, Picture::card({200, 100}), {400, 200});
}

SCENARIO(a_zoomed_x11_window_is_told_its_box_divided, {Kind::sway}) {
    Host host(kind, floating_with("zoom = 2"));
    X11Client client(host);
    const xcb_window_t window = client.create(game);
    client.map(window);
    expect_shown(host, game, {1280, 960});
    host.run({"swaymsg", "resize set 800 600"});
    expect_shown(host, game.part({0, 0, 400, 300}), {800, 600});
}

SCENARIO(a_pinned_floating_x11_window_opens_at_its_pinned_size, desktops) {
    Host host(kind, floating_with("size = '480x360'"));
    X11Client client(host);
    client.map(client.create(game));
    expect_shown(host, game.part({0, 0, 480, 360}), {480, 360});
}

SCENARIO(a_box_follows_its_program_until_the_host_gives_it_another_size, {Kind::sway}) {
    Host host(kind, floating_with("mode = 'stretch'"));
    Toplevel window(host.client());
    window.map(game);
    const Picture smaller = Picture::card({300, 200});
    window.show(smaller);
    expect_shown(host, smaller, {300, 200});
    host.run({"swaymsg", "resize set 1280 960, move position 0 0"});
    host.client().sync();
    window.show(game);
    window.commit_and_wait();
    expect_shown(host, game, {1280, 960});
}

SCENARIO(a_client_with_a_mode_keeps_the_target_that_the_host_configured, {Kind::sway}) {
    Host host(kind, floating_with(""));
    Toplevel window(host.client());
    window.set_mode(Mode::stretch);
    window.map(game);
    expect_shown(host, game, {640, 480});
    const Picture half = Picture::card({320, 240});
    window.show(half);
    window.commit_and_wait();
    expect_shown(host, half, {640, 480});
}

SCENARIO(a_named_window_keeps_its_shadow_and_the_handles_in_it, desktops) {
    const Picture shadowed =
        Picture({340, 240}, 0x80400000).draw(Picture::card({300, 200}), {20, 20, 300, 200});
    const auto show = [&](Host &host, Toplevel &window) {
        xdg_surface_set_window_geometry(window.base, 20, 20, 300, 200);
        window.map(shadowed);
        window.commit_and_wait();
        return host.screenshot();
    };
    Setup setup = floating_with("");
    setup.sway_config += ", border csd";
    Picture bare;
    {
        Setup without = setup;
        without.bare = true;
        Host host(kind, without);
        Toplevel window(host.client());
        bare = show(host, window);
    }
    expect_eq(extents_on(bare, black), {790, 420, 340, 240}, "the bare host's window");

    Host host(kind, setup);
    Pointer pointer(host.client());
    Toplevel window(host.client());
    show(host, window);
    host.expect_screen(bare, 1);
    expect_eq<std::string>(listed(host, "/windows/0/scaled"), "true");
    host.move_pointer({795, 425});
    pointer.expect_at(window, {5, 5});

    host.run({"wlfitctl", "set", "zoom=2"});
    const Box box = expect_shown(host, shadowed.part({20, 20, 300, 200}), {600, 400});
    host.expect_screen(Picture(full_hd).draw(shadowed, box.grown(40)), 1);
    host.move_pointer(in(box, {630, 430}));
    pointer.expect_at(window, {335, 235});
}

const std::string program_rule =
    "[[rule]]\napp_id = '*'\nfilter = 'nearest'\nsize = '640x480'\nmargins = 0\n";
const Picture question = Picture::card({200, 100}, 1);

// Bare cage 0.2 never sends a Wayland dialog its first configure.
SCENARIO(a_dialog_keeps_its_size_and_takes_its_parents_factor, all_but_cage) {
    Host host(kind, {.output = full_hd,
                     .config = program_rule + "aspect = '4:3'\n[[rule]]\ntitle = 'Big'"});
    Pointer pointer(host.client());
    Toplevel parent(host.client());
    parent.map_fullscreen(game);
    Toplevel dialog(host.client());
    xdg_toplevel_set_parent(dialog.role, parent.role);
    dialog.obey(
        [](PixelSize size) { return size == question.size() ? question : Picture(size, red); });
    dialog.map(question);
    const Box box = expect_shown(host, question, {450, 225});
    expect_near(static_cast<double>(box.x), 735, 1, "the left edge");
    host.move_pointer(in(box, {441, 216}));
    pointer.expect_at(dialog, {196, 96});

    host.run(
        {"wlfitctl", "set", "--id", listed(host, "/windows/0/id"), "mode=integer", "rotate=180"});
    expect_shown(host, question.transformed(2), {400, 200});

    xdg_toplevel_set_title(dialog.role, "Big");
    host.client().wait_for("the pin",
                           [&] { return dialog.configured_size() == PixelSize{640, 480}; });
}

SCENARIO(an_x11_dialog_keeps_its_size_and_takes_its_parents_factor, every_host) {
    Host host(kind, {.output = full_hd, .config = program_rule});
    X11Client client(host);
    const xcb_window_t parent = client.create(game);
    map_fullscreen(host, client, parent);
    host.expect_screen(Picture(full_hd).draw(game, {240, 0, 1440, 1080}));
    const xcb_window_t dialog = client.create(question);
    client.set_parent(dialog, parent);
    // sway floats an X11 window by its type or its limits.
    client.fix_size(dialog, 200, 100);
    client.map(dialog);
    const Box box = expect_shown(host, question, {450, 225});
    expect_near(static_cast<double>(box.x), 735, 2, "the left edge");
    expect_eq(client.box_of(dialog).size(), {200, 100});
    client.expect_hover(host, in(box, {441, 216}), dialog, {196, 96});
}

// As Qt and Wine open theirs. cage answers no such request.
SCENARIO(an_x11_dialog_gets_the_size_that_it_asks_for_before_it_is_mapped, every_host) {
    Host host(kind, {.output = full_hd, .config = program_rule});
    X11Client client(host);
    const xcb_window_t parent = client.create(game);
    map_fullscreen(host, client, parent);
    host.expect_screen(Picture(full_hd).draw(game, {240, 0, 1440, 1080}));
    const xcb_window_t dialog = client.create(Picture({100, 30}, red));
    client.set_parent(dialog, parent);
    client.resize(dialog, 200, 100);
    client.fix_size(dialog, 200, 100);
    client.map(dialog);
    expect_shown(host, Picture({200, 100}, red), {450, 225});
    expect_eq(client.box_of(dialog).size(), {200, 100});
}

SCENARIO(a_dialog_is_zoomed_less_if_it_would_not_fit, all_but_cage) {
    Host host(kind, {.flags = {"--filter", "nearest"}});
    Toplevel parent(host.client());
    parent.map_fullscreen(Picture({320, 240}, green));
    Toplevel dialog(host.client());
    xdg_toplevel_set_parent(dialog.role, parent.role);
    const Picture wide = Picture::card({640, 100});
    dialog.map(wide);
    expect_shown(host, wide, {1280, 200});
}

SCENARIO(the_kiosk_shrinks_a_large_dialog_of_an_unscaled_window, {Kind::kiosk}) {
    Host host(kind, {.output = {800, 480}});
    Pointer pointer(host.client());
    Toplevel parent(host.client());
    parent.map_fullscreen(Picture({800, 480}, green));
    Toplevel dialog(host.client());
    xdg_toplevel_set_parent(dialog.role, parent.role);
    dialog.map(Picture({1200, 960}, red));
    host.expect_screen(Picture({800, 480}, green).fill({100, 0, 600, 480}, red));
    host.move_pointer({690, 470});
    pointer.expect_at(dialog, {1180, 940});
}

SCENARIO(a_large_dialog_is_left_alone_where_nothing_is_scaled, desktops) {
    Host host(kind, {.output = {800, 480}});
    Toplevel parent(host.client());
    parent.obey([](PixelSize size) { return Picture(size, green); });
    parent.map(Picture({100, 100}, green));
    Toplevel dialog(host.client());
    xdg_toplevel_set_parent(dialog.role, parent.role);
    dialog.map(Picture({1200, 960}, red));
    dialog.commit_and_wait();
    expect_eq<std::string>(listed(host, "/windows/1/scaled"), "false");
}

} // namespace
} // namespace wlfit::test
