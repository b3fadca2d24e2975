// Zoomed X11 programs, which reason in root coordinates and the screen's size.
#include "scenarios/floating.hpp"
#include "scenarios/x11_client.hpp"

#include <csignal>

namespace wlfit::test {
namespace {

const Picture items = Picture::card({100, 150}, 1);

Setup zooming(const std::string &settings) {
    Setup setup = floating_with("");
    setup.config = "[[rule]]\napp_id = 'OldGame'\nfilter = 'nearest'\n" + settings;
    return setup;
}

// Returns once it shows at `at`, as large as `shown`.
xcb_window_t open_at(Host &host, X11Client &client, const Picture &picture, LayoutPoint at,
                     PixelSize shown, const std::string &name = "OldGame") {
    const xcb_window_t window = client.create(picture, at);
    client.set_class(window, name);
    client.fix_size(window, clamp_to_int32(picture.size().width),
                    clamp_to_int32(picture.size().height), true);
    client.set_title_bar(window, false);
    client.map(window);
    const Picture expected = Picture(shown).draw(picture, Box::at({}, shown));
    host.client().wait_for(text("the window at ", at), [&] {
        if (host.kind == Kind::sway) {
            host.start({"swaymsg", text("[id=", window, "] move position ", at.x, ' ', at.y)})
                ->wait();
        }
        return difference(host.screenshot().part(Box::at(same_in<PixelSpace>(at), shown)), expected)
            .empty();
    });
    return window;
}

void expect_root_point(X11Client &client, xcb_window_t window, LayoutPoint expected,
                       Where where = Where::current()) {
    LayoutPoint local;
    const bool arrived = eventually([&] {
        const LayoutPoint root = client.pointer().root;
        local = root - client.box_of(window).origin();
        return local == expected && client.window_at(root) == window;
    });
    expect(arrived, text("the window's ", expected, " by root coordinates, not ", local), where);
}

xcb_window_t open_menu(X11Client &client, const Picture &picture, LayoutPoint root) {
    const xcb_window_t menu = client.create(picture, root, true);
    client.map(menu);
    return menu;
}

void expect_part(Host &host, const Picture &picture, const Box &box,
                 Where where = Where::current()) {
    const Picture expected = Picture(box.size()).draw(picture, Box::at({}, box.size()));
    host.client().wait_for(
        text("the picture at ", box),
        [&] { return difference(host.screenshot().part(box), expected).empty(); }, where);
}

// Xwayland is in its host's process group.
class StoppedXwayland {
public:
    explicit StoppedXwayland(const Host &host) : group_(host.pid()) {
        expect(kill(-group_, SIGSTOP) == 0 && kill(group_, SIGCONT) == 0, "to stop Xwayland");
    }
    ~StoppedXwayland() { kill(-group_, SIGCONT); }
    StoppedXwayland(const StoppedXwayland &) = delete;
    StoppedXwayland &operator=(const StoppedXwayland &) = delete;

private:
    pid_t group_;
};

SCENARIO(an_x11_drag_lands_where_it_is_seen_to, desktops) {
    Host host(kind, zooming("zoom = 2"));
    X11Client client(host);
    const xcb_window_t target = open_at(host, client, game, {600, 100}, {1280, 960});
    const xcb_window_t source =
        open_at(host, client, Picture::card({300, 200}, 2), {100, 100}, {300, 200}, "plain");
    hover(host, {150, 150});
    expect_root_point(client, source, {50, 50});
    host.press();
    host.move_pointer({1600, 900});
    expect_root_point(client, target, {500, 400});
    host.press(false);

    hover(host, {700, 200});
    expect_root_point(client, target, {50, 50});
    host.press();
    host.move_pointer({390, 290});
    expect_root_point(client, source, {290, 190});
    host.press(false);
}

SCENARIO(a_motion_that_overtakes_its_x11_windows_move_is_put_right, {Kind::sway}) {
    Host host(kind, zooming("zoom = 2"));
    X11Client client(host);
    const xcb_window_t window = open_at(host, client, game, {100, 100}, {1280, 960});
    hover(host, {140, 120});
    expect_root_point(client, window, {20, 10});
    const LayoutRect before = client.box_of(window);
    {
        // It then finds both waiting, and reads input first.
        const StoppedXwayland stopped(host);
        host.run({"swaymsg", "move position 300 50"});
        expect_part(host, game, {300, 50, 1280, 960});
        hover(host, {700, 250});
    }
    expect(eventually([&] { return client.box_of(window) != before; }), "the move in X");
    expect_root_point(client, window, {200, 100});
}

SCENARIO(a_scroll_bar_is_not_thrown_by_straying_onto_another_program, {Kind::labwc}) {
    Host host(kind, zooming("zoom = 2"));
    const auto other = host.start({"xterm", "-geometry", "100x30+700+100"});
    host.run({"wlfitctl", "wait"});
    X11Client client(host);
    const xcb_window_t window =
        open_at(host, client, Picture::card({300, 200}), {100, 100}, {600, 400});
    hover(host, {690, 300});
    expect_root_point(client, window, {295, 100});
    host.press();
    host.move_pointer({800, 300});
    const LayoutPoint run_on = client.box_of(window).origin() + LayoutPoint{350, 100};
    expect(eventually([&] { return client.pointer().root == run_on; }), "the window's own map");
    client.begin_drag(window);
    expect(eventually([&] {
               hover(host, {800, 300});
               return client.pointer().root == LayoutPoint{800, 300};
           }),
           "the other's for a drop");
    host.press(false);
}

SCENARIO(an_x11_menu_does_not_slide_under_the_pointer, {Kind::sway}) {
    Host host(kind, zooming("zoom = 2"));
    X11Client client(host);
    const xcb_window_t window = open_at(host, client, game, {100, 100}, {1280, 960});
    hover(host, {140, 120});
    expect_root_point(client, window, {20, 10});
    // Above its title, where the X screen has room.
    open_menu(client, items, client.box_of(window).origin() - LayoutPoint{0, 150});
    expect_part(host, items, {147, 0, 200, 300});
}

SCENARIO(a_press_lands_where_the_pointer_is_kept_out_of_an_x11_menu, desktops) {
    Host host(kind, zooming("zoom = 2"));
    X11Client client(host);
    const xcb_window_t window = open_at(host, client, game, {100, 100}, {1280, 960});
    // Shrunk to the screen's height, it shows from 500 to 680, and X has it up to 700.
    const Picture tall({100, 600}, red);
    const LayoutPoint corner = client.box_of(window).origin() + LayoutPoint{200, 0};
    open_menu(client, tall, corner);
    expect_part(host, tall, {500, 0, 180, 1080});
    for (const double x : {720, 698, 690, 682}) {
        host.move_pointer({x, 500});
    }
    expect_root_point(client, window, {301, 200});
    host.press();
    std::optional<X11Client::Pointed> press;
    expect(eventually([&] { return (press = client.take_press()).has_value(); }), "a press");
    expect_eq(press.value_or(X11Client::Pointed{}).root, corner + LayoutPoint{101, 200});
    host.press(false);
}

SCENARIO(a_zoomed_x11_window_keeps_its_size_when_the_output_changes, desktops) {
    Host host(kind, zooming("zoom = 1.5"));
    X11Client client(host);
    const xcb_window_t window = client.create(game);
    client.map(window);
    expect_shown(host, game, {960, 720});
    for (const PixelSize mode : {PixelSize{1920, 1200}, full_hd}) {
        host.set_output(mode);
        expect_shown(host, game, {960, 720});
        expect_eq(client.box_of(window).size(), {640, 480});
    }
}

SCENARIO(an_x11_drag_has_its_icon_at_the_pointer_and_finds_nothing_on_the_desktop, desktops) {
    Host host(kind, zooming("zoom = 2"));
    X11Client client(host);
    const xcb_window_t target =
        open_at(host, client, Picture::card({200, 100}), {100, 100}, {400, 200});
    const xcb_window_t source =
        open_at(host, client, Picture::card({300, 200}, 2), {100, 700}, {300, 200}, "plain");
    hover(host, {150, 750});
    expect_root_point(client, source, {50, 50});
    host.press();
    host.move_pointer({160, 760});
    client.begin_drag(source);
    const Picture badge({20, 20}, red);
    const xcb_window_t icon = open_menu(client, badge, {170, 770});
    client.set_parent(icon, source);
    expect_part(host, badge, {170, 770, 20, 20});

    host.move_pointer({300, 200});
    expect_root_point(client, target, {100, 50});
    client.move(icon, client.pointer().root + LayoutPoint{10, 10});
    expect_part(host, badge, {310, 210, 20, 20});

    // Where the X server has the target, the screen has nothing.
    const LayoutRect real = client.box_of(target);
    host.move_pointer(fractional(real.origin()) + LayoutPosition{100, 50});
    expect(eventually([&] { return client.window_at(client.pointer().root) == XCB_WINDOW_NONE; }),
           "no window under the pointer");
    host.press(false);
}

SCENARIO(reset_gives_an_x11_window_its_size_and_place_back, desktops) {
    Host host(kind, {.output = full_hd,
                     .flags = {"--filter", "nearest"},
                     .sway_config = "for_window [all] floating enable"});
    X11Client client(host);
    const xcb_window_t window = client.create(game);
    client.map(window);
    host.client().wait_for("the window", [&] { return listed(host, "/windows/0/kind") == "x11"; });
    if (kind == Kind::sway) {
        host.run({"swaymsg", "move position 1200 50"});
    } else {
        client.move(window, {1200, 50});
    }
    const LayoutRect home{1200, 50, 640, 480};
    expect_part(host, game, same_in<PixelSpace>(home));
    for (const char *setting : {"zoom=2", "zoom=1.5", "rotate=90", "size=400x300"}) {
        host.run({"wlfitctl", "set", setting});
        host.client().wait_for("another box",
                               [&] { return listed(host, "/windows/0/target/width") != "640"; });
        host.run({"wlfitctl", "reset"});
        expect_part(host, game, same_in<PixelSpace>(home));
        expect(eventually([&] { return client.box_of(window) == home; }),
               text("its own box after ", setting, ", not ", client.box_of(window)));
    }
}

SCENARIO(an_x11_program_that_centres_itself_stays_centred, {Kind::labwc}) {
    Host host(kind, zooming("zoom = 2"));
    X11Client client(host);
    const xcb_window_t window = open_at(host, client, game, {40, 60}, {1280, 960});
    client.move(window, {640, 300});
    expect_part(host, game, {320, 60, 1280, 960});
    client.move(window, client.box_of(window).origin() + LayoutPoint{10, -5});
    expect_part(host, game, {340, 50, 1280, 960});

    // And one that has noted its place comes back to it.
    const LayoutPoint noted = client.box_of(window).origin();
    client.destroy(window);
    host.expect_screen(Picture(full_hd));
    const xcb_window_t again = client.create(game, noted);
    client.fix_size(again, 640, 480, true);
    client.map(again);
    expect_part(host, game, {340, 50, 1280, 960});
}

SCENARIO(a_zoomed_x11_program_sees_the_screen_end_where_it_does, desktops) {
    Host host(kind, zooming("zoom = 2"));
    X11Client client(host);
    const xcb_window_t window = open_at(host, client, game, {600, 100}, {1280, 960});
    expect(eventually([&] { return client.box_of(window).origin() == LayoutPoint{1260, 590}; }),
           "half the distance to the far corner");
    open_menu(client, items, {1920 - 100, 1080 - 150});
    expect_part(host, items, {1720, 780, 200, 300});
}

SCENARIO(an_x11_menu_is_whole_and_its_submenu_beside_it, every_host) {
    Host host(kind, {.flags = {"--filter", "nearest"}});
    X11Client client(host);
    const Picture small = Picture::card({640, 360});
    const xcb_window_t window = client.create(small);
    client.fix_size(window, 640, 360);
    map_fullscreen(host, client, window);
    expect_part(host, small, {0, 0, 1280, 720});

    const Picture tall({50, 720}, red);
    const xcb_window_t long_menu = open_menu(client, tall, {20, 0});
    host.expect_screen(
        Picture({1280, 720}).draw(small, {0, 0, 1280, 720}).fill({40, 0, 50, 720}, red));
    client.destroy(long_menu);

    const xcb_window_t menu = open_menu(client, items, {500, 300});
    expect_part(host, items, {1000, 420, 200, 300});
    const Picture more = Picture::card({80, 40}, 2);
    const xcb_window_t submenu = open_menu(client, more, {600, 320});
    expect_part(host, more, {840, 460, 160, 80});
    expect_part(host, items, {1000, 420, 200, 300});

    hover(host, {100, 100});
    expect_root_point(client, window, {50, 50});
    host.press();
    host.move_pointer({1020, 440});
    expect_root_point(client, menu, {10, 10});
    host.move_pointer({900, 500});
    expect_root_point(client, submenu, {30, 20});
    // Only the X server has the submenu here.
    host.move_pointer({1240, 680});
    expect(eventually([&] { return client.window_at(client.pointer().root) == window; }),
           "the window under the pointer");
    host.press(false);
}

SCENARIO(a_plain_x11_menu_stays_on_the_screen_while_x_has_a_larger_one, {Kind::labwc}) {
    Host host(kind, zooming("zoom = 0.25"));
    X11Client client(host);
    client.map(client.create_tiled(game, {0, 0, 2400, 1200}));
    expect(eventually([&] { return client.screen_size().height >= 1200; }), "a larger X screen");
    const xcb_window_t window = open_at(host, client, game, {100, 500}, {640, 480}, "plain");
    const xcb_window_t menu = client.create(items, {200, 1000}, true);
    client.set_parent(menu, window);
    client.map(menu);
    expect_part(host, items, {200, 930, 100, 150});
}

SCENARIO(fullscreen_at_launch_scales_an_x11_program_of_one_size, desktops) {
    Host host(kind, zooming("fullscreen = true"));
    X11Client client(host);
    const xcb_window_t window = client.create(game, {640, 300});
    client.fix_size(window, 640, 480, true);
    client.map(window);
    const Picture fitted = Picture(full_hd).draw(game, {240, 0, 1440, 1080});
    host.expect_screen(fitted);
    client.repaint(window);
    hover(host, {600, 270});
    client.expect_pointer(window, {160, 120});
    host.expect_screen(fitted);

    // SDL notes its place as it asks for fullscreen, and goes back there.
    const LayoutPoint noted = client.box_of(window).origin();
    client.set_fullscreen(window, true);
    expect(eventually([&] { return client.is_told_fullscreen(window); }), "the state");
    client.set_fullscreen(window, false);
    client.move(window, noted);
    expect_part(host, game, {640, 300, 640, 480});
}

SCENARIO(an_x11_program_of_one_size_is_fitted_and_not_pinned, every_host) {
    for (const char *size : {"1280x720", "320x200"}) {
        Host host(kind, {.flags = {"--filter", "nearest", "--size", size}});
        X11Client client(host);
        const xcb_window_t window = client.create(game);
        client.fix_size(window, 640, 480);
        map_fullscreen(host, client, window);
        host.expect_screen(Picture({1280, 720}).draw(game, {160, 0, 960, 720}));
        expect_contains(listed(host, "/windows/0/why"), "size is not used");
        expect_eq<std::string>(listed(host, "/windows/0/pinned_size"), "null");
    }
}

SCENARIO(an_x11_program_that_asks_for_the_screen_is_shrunk_into_the_margins, every_host) {
    Host host(kind, {.flags = {"--all", "--margins", "18,32,18,32"}});
    X11Client client(host);
    const xcb_window_t window = client.create(Picture({1280, 720}, green));
    map_fullscreen(host, client, window);
    host.expect_screen(Picture({1280, 720}).fill({32, 18, 1216, 684}, green));
    expect_eq(client.box_of(window).size(), {1280, 720});
}

} // namespace
} // namespace wlfit::test
