// X11 programs, through the host's own Xwayland.
#include "scenarios/x11_client.hpp"
#include "support/surfaces.hpp"

namespace wlfit::test {
namespace {

const Command nearest{"--filter", "nearest"};
const Picture card = Picture::card({320, 240});
const Picture fitted = Picture({1280, 720}).draw(card, {160, 0, 960, 720});

SCENARIO(a_fixed_size_x11_program_keeps_its_size_and_is_scaled_with_its_menus, every_host) {
    Host host(kind, {.flags = nearest});
    X11Client client(host);
    const xcb_window_t window = client.create(card);
    client.fix_size(window, 320, 240);
    map_fullscreen(host, client, window);
    host.expect_screen(fitted);
    expect_eq(client.resizes(), 0, "resizes");
    expect_eq<std::string>(listed(host, "/windows/0/app_id"), "OldGame");
    hover(host, {460, 150});
    client.expect_pointer(window, {100, 50});

    const Picture items = Picture::card({60, 80}, 1);
    const LayoutPoint corner = client.box_of(window).origin();
    const xcb_window_t menu = client.create(items, corner + LayoutPoint{20, 10}, true);
    client.map(menu);
    host.expect_screen(Picture(fitted).draw(items, {220, 30, 180, 240}));
    hover(host, {250, 90});
    client.expect_pointer(menu, {10, 20});

    // One that would hang off the screen once scaled.
    client.map(client.create(items, corner + LayoutPoint{200, 220}, true));
    host.expect_screen(
        Picture(fitted).draw(items, {220, 30, 180, 240}).draw(items, {760, 480, 180, 240}));
}

SCENARIO(at_most_64_x11_menus_are_scaled, {Kind::sway}) {
    Host host(kind, {.flags = nearest});
    X11Client client(host);
    const xcb_window_t window = client.create(card);
    client.fix_size(window, 320, 240);
    map_fullscreen(host, client, window);
    Picture expected = fitted;
    host.expect_screen(expected);

    const Picture item({2, 2}, red);
    for (int64_t index = 0; index < 64; index++) {
        client.map(client.create(item, {index * 4, 10}, true));
        expected.fill({160 + index * 12, 30, 6, 6}, red);
        // In bursts, whose last events wlroots alone may leave unread.
        if (index % 8 == 7) {
            host.expect_screen(expected);
        }
    }
    client.map(client.create(item, {20, 20}, true));
    host.expect_screen(expected.fill({20, 20, 2, 2}, red));
}

SCENARIO(a_resizable_x11_program_is_resized_unless_a_rule_names_it, every_host) {
    Host host(kind, {.flags = nearest});
    X11Client client(host);
    const xcb_window_t window = client.create(card);
    map_fullscreen(host, client, window);
    expect(eventually([&] { return client.box_of(window).size() == LayoutSize{1280, 720}; }),
           "a resize");
    expect_eq<std::string>(listed(host, "/windows/0/scaled"), "false");

    host.write_config("[[rule]]\napp_id = 'oldgame'\nsize = '320x240'");
    host.expect_screen(fitted);
    host.write_config("");
    expect(eventually([&] { return client.box_of(window).size() == LayoutSize{1280, 720}; }),
           "a resize back");
}

SCENARIO(sway_never_waits_for_a_scaled_x11_window, {Kind::sway}) {
    Host host(
        kind,
        {.flags = nearest, .config = "[[rule]]\napp_id = 'OldGame'", .host_flags = {"--debug"}});
    X11Client client(host);
    const xcb_window_t window = client.create(card);
    client.map(window);
    host.expect_screen(fitted);
    host.run({"swaymsg", "gaps left all set 640"});
    host.expect_screen(Picture({1280, 720}).draw(card, {640, 120, 640, 480}));
    hover(host, {700, 140});
    client.expect_pointer(window, {30, 10});
    client.set_fullscreen(window, true);
    host.expect_screen(fitted);
    client.set_fullscreen(window, false);
    host.expect_screen(Picture({1280, 720}).draw(card, {640, 120, 640, 480}));

    expect_eq(client.resizes(), 0, "resizes");
    expect_contains(host.log(), "is ready");
    expect(host.log().find("timed out") == std::string::npos, "no transaction to time out");
}

SCENARIO(an_x11_window_leaves_fullscreen_at_its_own_size, desktops) {
    Host host(kind, {.flags = nearest});
    X11Client client(host);
    const xcb_window_t window = client.create(card);
    client.fix_size(window, 320, 240);
    client.map(window);
    host.client().wait_for("the window",
                           [&] { return !extents_on(host.screenshot(), black).empty(); });
    host.screenshot();
    const Picture windowed = host.screenshot();
    client.set_fullscreen(window, true);
    host.expect_screen(fitted);
    host.set_output({800, 480});
    host.expect_screen(Picture({800, 480}).draw(card, {80, 0, 640, 480}));
    host.set_output({1280, 720});
    client.set_fullscreen(window, false);
    host.client().wait_for("its own size", [&] {
        return extents_on(host.screenshot(), black).size() == extents_on(windowed, black).size();
    });
    expect_eq(client.resizes(), 0, "resizes");
}

SCENARIO(a_game_that_switches_the_video_mode_fills_the_screen_once, every_host) {
    Host host(kind, {.flags = nearest});
    X11Client client(host);
    const Picture frame = Picture::card({640, 480});
    const xcb_window_t window = client.create(frame);
    client.switch_mode({640, 480});
    map_fullscreen(host, client, window);
    host.expect_screen(Picture({1280, 720}).draw(frame, {160, 0, 960, 720}));
    expect_eq(client.box_of(window).size(), {640, 480});
    hover(host, {460, 150});
    client.expect_pointer(window, {200, 100});

    // While fullscreen. The background is tiled, so this shows its top left quarter.
    client.switch_mode_by_vidmode({320, 240});
    host.expect_screen(Picture({1280, 720}).draw(frame.part({0, 0, 320, 240}), {160, 0, 960, 720}));
    client.switch_mode({1280, 720});
    host.expect_screen(Picture({1280, 720})
                           .draw(frame, frame.box())
                           .draw(frame, {640, 0, 640, 480})
                           .draw(frame, {0, 480, 640, 480})
                           .draw(frame, {640, 480, 640, 480}));
}

// SDL takes the desktop's size for granted, and then believes only a size that has changed.
SCENARIO(a_scaled_x11_window_hears_its_size_anew_after_each_request_for_fullscreen, every_host) {
    Host host(kind, {.flags = nearest, .config = "[[rule]]\napp_id = 'OldGame'"});
    X11Client client(host);
    const xcb_window_t window = client.create(card);
    map_fullscreen(host, client, window);
    host.expect_screen(fitted);
    for (const bool fullscreen : {true, false, true}) {
        client.take_notified_sizes();
        client.set_fullscreen(window, fullscreen);
        std::vector<LayoutSize> sizes;
        expect(eventually([&] {
                   std::ranges::copy(client.take_notified_sizes(), std::back_inserter(sizes));
                   return sizes.size() >= 2 && sizes.back() == LayoutSize{320, 240} &&
                          std::ranges::count(sizes, sizes.back()) < std::ssize(sizes);
               }),
               "another size and then its own");
    }
    expect_eq(client.resizes(), 0, "resizes");
}

SCENARIO(an_x11_window_that_starts_fullscreen_at_its_pin_hears_its_size_anew, every_host) {
    Host host(kind, {.flags = {"--size", "320x240", "--filter", "nearest"}});
    X11Client client(host);
    const xcb_window_t window = client.create(card);
    client.set_fullscreen(window, true);
    // So that the host has seen the request alone.
    client.screen_size();
    host.screenshot();
    client.map(window);
    host.expect_screen(fitted);
    const std::vector<LayoutSize> sizes = client.take_notified_sizes();
    expect(sizes.size() >= 2 && sizes.back() == LayoutSize{320, 240} &&
               std::ranges::count(sizes, sizes.back()) < std::ssize(sizes),
           "another size and then its own");
}

SCENARIO(wine_cannot_leave_a_fullscreen_that_it_only_thinks_it_has_lost, {Kind::labwc}) {
    Host host(kind, {.flags = nearest, .config = "[[rule]]\napp_id = '*.exe'"});
    X11Client client(host);
    const xcb_window_t window = client.create(card);
    client.set_class(window, "game.exe");
    map_fullscreen(host, client, window);
    host.expect_screen(fitted);
    expect(eventually([&] { return client.is_told_fullscreen(window); }), "the state");
    client.set_fullscreen(window, false);
    expect(eventually([&] { return !client.is_told_fullscreen(window); }), "the state gone");
    client.set_fullscreen(window, true);
    expect(eventually([&] { return client.is_told_fullscreen(window); }), "the state back");
    client.set_fullscreen(window, false);
    expect(eventually([&] { return !client.is_told_fullscreen(window); }), "the state gone again");
    client.repaint(window);
    host.expect_screen(fitted);
    host.run({"wlfitctl", "set", "fullscreen=toggle"});
    host.client().wait_for("a toggle to leave, not enter",
                           [&] { return extents_on(host.screenshot(), black).width < 400; });
}

SCENARIO(a_wine_game_leaves_fullscreen_when_its_title_bar_comes_back, {Kind::labwc}) {
    Host host(kind, {.flags = nearest, .config = "[[rule]]\napp_id = '*.exe'"});
    X11Client client(host);
    const xcb_window_t window = client.create(card);
    client.set_class(window, "game.exe");
    client.set_title_bar(window, false);
    map_fullscreen(host, client, window);
    host.expect_screen(fitted);
    client.set_fullscreen(window, false);
    expect(eventually([&] { return !client.is_told_fullscreen(window); }), "the state gone");
    host.expect_screen(fitted);
    client.set_title_bar(window, true);
    host.client().wait_for("a window of its own size",
                           [&] { return listed(host, "/windows/0/content/width") == "320"; });
}

SCENARIO(a_shrunk_x11_window_can_be_clicked_in_its_far_corner, every_host) {
    Host host(kind, {.output = {800, 480}, .flags = {"--size", "1280x720"}});
    X11Client client(host);
    const xcb_window_t window = client.create(card);
    map_fullscreen(host, client, window);
    expect(eventually([&] { return client.screen_size() == LayoutSize{1280, 720}; }),
           "a screen that holds it");
    host.client().wait_for("its size",
                           [&] { return listed(host, "/windows/0/source/width") == "1280"; });
    hover(host, {752, 442});
    client.expect_pointer(window, {1203, 683});
    host.set_output({640, 480});
    host.client().wait_for("the new mode",
                           [&] { return listed(host, "/windows/0/content/width") == "640"; });
    expect(eventually([&] { return client.screen_size() == LayoutSize{1280, 720}; }),
           "that screen still");
    hover(host, {630, 410});
    client.expect_pointer(window, {1260, 700});

    client.destroy(window);
    expect(eventually([&] { return client.screen_size() == LayoutSize{640, 480}; }),
           "the true screen again");
}

SCENARIO(a_wide_x11_window_in_a_right_hand_tile_shares_the_pointer_with_its_neighbour,
         {Kind::sway}) {
    Host host(kind, {.flags = nearest, .config = "[[rule]]\napp_id = 'wide'\nsize = '1280x720'"});
    X11Client client(host);
    const xcb_window_t left = client.create(Picture({64, 64}, green));
    client.map(left);
    host.expect_screen(Picture({1280, 720}, green));
    const xcb_window_t right = client.create(Picture({64, 64}, blue));
    client.set_class(right, "wide");
    client.map(right);
    const Picture tiles =
        Picture({1280, 720}).fill({0, 0, 640, 720}, green).fill({640, 180, 640, 360}, blue);
    host.expect_screen(tiles);
    client.expect_hover(host, {1260, 520}, right, {1240, 680});
    client.expect_hover(host, {100, 200}, left, {100, 200});
    client.expect_hover(host, {660, 200}, right, {40, 40});
}

SCENARIO(an_x11_menu_lies_over_the_next_tile_and_takes_its_clicks, {Kind::sway}) {
    Host host(kind, {.flags = nearest, .config = "[[rule]]\napp_id = 'OldGame'"});
    X11Client client(host);
    const xcb_window_t window = client.create(card);
    client.map(window);
    host.expect_screen(fitted);
    Toplevel neighbour(host.client());
    neighbour.obey([](PixelSize size) { return Picture(size, green); });
    neighbour.map(Picture({100, 100}, green));
    const Picture tiles =
        Picture({1280, 720}).draw(card, {0, 120, 640, 480}).fill({640, 0, 640, 720}, green);
    host.expect_screen(tiles);

    const Picture items = Picture::card({60, 80}, 1);
    const xcb_window_t menu =
        client.create(items, client.box_of(window).origin() + LayoutPoint{300, 10}, true);
    client.map(menu);
    host.expect_screen(Picture(tiles).draw(items, {600, 140, 120, 160}));
    hover(host, {700, 180});
    client.expect_pointer(menu, {50, 20});
    client.move(menu, client.box_of(window).origin() + LayoutPoint{310, 20});
    host.expect_screen(Picture(tiles).draw(items, {620, 160, 120, 160}));
    host.write_config("");
    host.client().wait_for("the menu as the host has it", [&] {
        return difference(host.screenshot().part({310, 20, 60, 80}), items).empty();
    });
}

SCENARIO(an_override_redirect_window_that_fills_a_switched_mode_is_fitted, every_host) {
    for (const bool switches_first : {true, false}) {
        Host host(kind, {.output = {1920, 1080}, .flags = nearest});
        X11Client client(host);
        const Picture frame = Picture::card({640, 480});
        if (switches_first) {
            client.switch_mode_by_vidmode({640, 480});
        }
        const xcb_window_t window = client.create(frame, {}, true);
        client.map(window);
        if (!switches_first) {
            host.expect_screen(Picture({1920, 1080}).draw(frame, frame.box()));
            client.switch_mode_by_vidmode({640, 480});
            client.repaint(window);
        }
        host.expect_screen(Picture({1920, 1080}).draw(frame, {240, 0, 1440, 1080}));
        hover(host, {600, 270});
        client.expect_pointer(window, {160, 120});
        hover(host, {1662, 1062});
        client.expect_pointer(window, {632, 472});
    }
}

} // namespace
} // namespace wlfit::test
