// Crop, rotation, the largest factor, margins, forced fullscreen and the scaled cursor.
#include "scenarios/preferred_scales.hpp"
#include "scenarios/x11_client.hpp"
#include "support/pointer.hpp"

#include <span>

namespace wlfit::test {
namespace {

constexpr PixelSize full_hd{1920, 1080};
const Picture game = Picture::card({640, 480});

struct Example {
    const char *name;
    Command flags;
    PixelSize output;
    Picture picture;
    Picture shown; // cropped and turned
    Box content;
    LayoutPosition point;
    SurfacePoint lands;
};

Setup setup_for(const Example &it) {
    Setup setup{.output = it.output, .flags = it.flags};
    setup.flags.insert(setup.flags.end(), {"--filter", "nearest"});
    return setup;
}

const bool examples_added = [] {
    const Picture strip = Picture::card({300, 120});
    const Picture console = Picture::card({320, 224});
    const Example examples[] = {
        {"crop",
         {"--crop", "24,0,24,0"},
         full_hd,
         game,
         game.part({0, 24, 640, 432}),
         {160, 0, 1600, 1080},
         {960, 0},
         {320, 24}},
        {"rotate",
         {"--rotate", "90"},
         {1080, 1920},
         game,
         Picture({1440, 1080}).draw(game, {0, 0, 1440, 1080}).transformed(3),
         {0, 240, 1080, 1440},
         {990, 285},
         {20, 40}},
        {"crop_then_rotate",
         {"--rotate=-90", "--crop", "0,40,80,0"},
         {800, 1280},
         game,
         game.part({0, 0, 600, 400}).transformed(1),
         {0, 40, 800, 1200},
         {20, 1200},
         {20, 10}},
        {"max_scale",
         {"--max-scale", "2"},
         {1280, 800},
         strip,
         strip,
         {340, 280, 600, 240},
         {360, 300},
         {10, 10}},
        {"integer_up",
         {"--mode", "integer-up"},
         full_hd,
         console,
         console,
         {160, -20, 1600, 1120},
         {160, 0},
         {0, 4}},
    };
    for (const Example &it : examples) {
        add_scenario(text("the_example_of_", it.name), every_host, [it](Kind kind) {
            Host host(kind, setup_for(it));
            const Picture expected = Picture(it.output).draw(it.shown, it.content);
            {
                Client client(host.socket());
                Pointer pointer(client);
                Toplevel window(client);
                window.map_fullscreen(it.picture);
                host.expect_screen(expected);
                hover(host, it.point);
                pointer.expect_at(window, fractional(it.lands));
            }
            host.expect_screen(Picture(it.output));

            X11Client client(host);
            const xcb_window_t window = client.create(it.picture);
            client.fix_size(window, clamp_to_int32(it.picture.size().width),
                            clamp_to_int32(it.picture.size().height));
            map_fullscreen(host, client, window);
            host.expect_screen(expected);
            hover(host, it.point);
            client.expect_pointer(window, it.lands);
        });
    }
    return true;
}();

SCENARIO(a_rotated_window_is_told_a_turned_size_and_turns_its_popups_and_touches, every_host) {
    Host host(kind, {.flags = {"--rotate", "90°"}});
    Client &client = host.client();
    Pointer pointer(client);
    const Log &touches = client.log(client.watch(wl_seat_get_touch(seat_of(client))));
    Toplevel window(client);
    window.obey([](PixelSize size) { return Picture::card(size); });
    window.map_fullscreen(game);
    Picture upright = Picture::card({720, 1280});
    host.expect_screen(upright.transformed(3));
    host.touch(Host::Phase::down, 1, {1180, 50});
    expect_position(touches.last("down").position(4), {50, 100});
    host.touch(Host::Phase::up, 1);

    const Picture items = Picture::card({100, 60}, 1);
    Popup popup(window, {700, 40, 100, 60}, XDG_POSITIONER_CONSTRAINT_ADJUSTMENT_SLIDE_X);
    popup.map(items);
    expect_eq(popup.configured_box(), {620, 40, 100, 60}, "the popup, slid onto the screen");
    host.expect_screen(upright.draw(items, {620, 40, 100, 60}).transformed(3));
    host.move_pointer({1230, 640});
    pointer.expect_at(popup, {20, 10});
}

SCENARIO(a_rotated_clients_target_and_foreground_turn_with_it, {Kind::kiosk}) {
    Host host(kind, {.output = {960, 1280}, .flags = {"--rotate", "90", "--filter", "nearest"}});
    Toplevel window(host.client());
    window.set_mode(Mode::fit);
    Subsurface label(window, 10, 20);
    wlfit_surface_v1_set_foreground(label.fit(), 1);
    const Picture text = Picture::card({100, 30}, 1);
    label.show(text);
    const Picture wide = Picture::card({640, 240});
    window.map_fullscreen(wide);
    host.expect_screen(Picture({1280, 960})
                           .draw(wide, {0, 240, 1280, 480})
                           .draw(text, {10, 20, 100, 30})
                           .transformed(3));
    expect_eq(window.reports().last("target").box(0), {1280, 960, 1280, 960}, "the target");
    expect_eq(window.reports().last("mapping").box(4), {0, 240, 1280, 480}, "the content");
}

SCENARIO(a_zoomed_tile_is_asked_to_draw_denser_and_is_then_not_resampled, all_but_cage) {
    Host host(kind, {.output = {1280, 720},
                     .config = "[[rule]]\napp_id = 'test'\nzoom = 1.5",
                     .all_fullscreen = kind == Kind::labwc});
    Toplevel window(host.client());
    const Log &scales = preferred_scales(window);
    window.map(game);
    host.client().wait_for("two thirds",
                           [&] { return window.configured_size() == PixelSize{853, 480}; });
    window.commit_and_wait();
    expect_eq(scales.last("preferred_scale").whole(0), 180, "the scale, in 120ths");
    // 853 units at 1.5 are 1279.5 pixels, which toolkits round either way.
    for (const int64_t width : {1280, 1279}) {
        const Picture board = Picture::checkerboard({width, 720});
        wp_viewport_set_destination(window.viewport(), 853, 480);
        window.show(board);
        host.client().wait_for("a copy of its pixels", [&] {
            const Picture screen = host.screenshot();
            return difference(screen.part(board.box()), board).empty();
        });
    }
    host.run({"wlfitctl", "set", "size=640x480"});
    window.commit_and_wait();
    expect_eq(scales.last("preferred_scale").whole(0), 120, "the scale with a pinned size");
}

SCENARIO(all_with_margins_tells_any_program_the_size_inside_them, every_host) {
    Host host(kind, {.output = full_hd,
                     .flags = {"--all", "--margins", "27,48,27,48"},
                     .all_fullscreen = true});
    const Picture inside = Picture::checkerboard({1824, 1026});
    const Picture expected = Picture(full_hd).draw(inside, {48, 27, 1824, 1026});
    {
        Client client(host.socket());
        Toplevel window(client);
        window.obey([](PixelSize size) { return Picture::checkerboard(size); });
        window.map(game);
        client.wait_for("the margins",
                        [&] { return difference(host.screenshot(), expected).empty(); });
    }
    host.expect_screen(Picture(full_hd));
    X11Client client(host);
    client.map(client.create(Picture::checkerboard({64, 64})));
    host.expect_screen(expected);
}

const Picture windowed_game = Picture::card({1280, 720});
const Picture enlarged_game = Picture(full_hd).draw(windowed_game, Box::at({}, full_hd));

void expect_never_told_fullscreen(Toplevel &window) {
    for (const Event &event : window.client.log(window.role)) {
        if (event.name != "configure") {
            continue;
        }
        const PixelSize size{event.whole(0), event.whole(1)};
        expect(size.empty() || size == windowed_game.size(), text("its own size, not ", size));
        const std::string &states = event.texts.at(2);
        for (size_t at = 0; at < states.size(); at += sizeof(uint32_t)) {
            expect(states[at] != XDG_TOPLEVEL_STATE_FULLSCREEN, "no word of fullscreen");
        }
    }
}

SCENARIO(a_rule_makes_a_window_fullscreen_and_tells_it_nothing, every_host) {
    Host host(kind, {.output = full_hd,
                     .config = "[[rule]]\napp_id = '*'\nfullscreen = true\nfilter = 'nearest'",
                     .sway_config = "gaps outer 50"});
    {
        Client client(host.socket());
        Toplevel window(client);
        window.obey([](PixelSize size) { return Picture::card(size); });
        window.map(windowed_game);
        client.wait_for("fullscreen",
                        [&] { return difference(host.screenshot(), enlarged_game).empty(); });
        expect_eq<std::string>(listed(host, "/windows/0/fullscreen"), "true");
        expect_never_told_fullscreen(window);
        if (kind == Kind::sway) {
            host.run({"swaymsg", "fullscreen disable"});
            client.wait_for("its tile",
                            [&] { return window.configured_size() == PixelSize{1820, 980}; });
            window.commit_and_wait();
            expect_eq<std::string>(listed(host, "/windows/0/fullscreen"), "false");
        }
    }
    host.expect_screen(Picture(full_hd));
    X11Client client(host);
    const xcb_window_t window = client.create(windowed_game);
    client.map(window);
    host.expect_screen(enlarged_game);
    expect(!client.is_told_fullscreen(window), "no word of fullscreen");
    expect_eq(client.box_of(window).size(), {1280, 720});
}

SCENARIO(one_command_toggles_fullscreen_each_way, desktops) {
    Host host(kind, {.output = full_hd,
                     .flags = {"--filter", "nearest"},
                     .sway_config = "for_window [all] floating enable"});
    const auto toggle_twice = [&](Client &client) {
        // A window has the focus before the host shows its picture.
        client.wait_for("the game on the screen", [&] {
            const Picture screen = host.screenshot();
            const std::span pixels(screen.data(), full_hd.width * full_hd.height);
            const std::span first_row(windowed_game.data(), windowed_game.size().width);
            return !std::ranges::search(pixels, first_row).empty();
        });
        const Picture windowed = host.screenshot();
        for (const Picture *expected : {&enlarged_game, &windowed, &enlarged_game, &windowed}) {
            const auto toggle = host.start({"wlfitctl", "set", "fullscreen=toggle"});
            eventually([&] {
                client.sync();
                return toggle->status() && difference(host.screenshot(), *expected).empty();
            });
            expect_eq(toggle->wait(), 0, "the status of wlfitctl (" + toggle->output() + ')');
            expect_same(host.screenshot(), *expected);
        }
        expect_eq<std::string>(listed(host, "/windows/0/scaled"), "false");
    };
    {
        Client client(host.socket());
        Toplevel window(client);
        window.obey([](PixelSize size) { return Picture::card(size); });
        window.map(windowed_game);
        window.commit_and_wait();
        toggle_twice(client);
        expect_never_told_fullscreen(window);
    }
    host.expect_screen(Picture(full_hd));
    X11Client client(host);
    const xcb_window_t window = client.create(windowed_game);
    client.map(window);
    host.client().wait_for("the window",
                           [&] { return listed(host, "/windows/0/focused") == "true"; });
    toggle_twice(host.client());
    for (const LayoutSize size : client.take_notified_sizes()) {
        expect_eq(size, {1280, 720}, "a notified size");
    }
}

SCENARIO(a_cursor_and_a_drag_icon_are_scaled_on_request, every_host) {
    Host host(kind, {.output = full_hd,
                     .flags = {"--cursor", "scaled", "--filter", "nearest"},
                     .environment = {{"RIG_SHOW_CURSOR", "1"}, {"WLR_NO_HARDWARE_CURSORS", "1"}}});
    Client &client = host.client();
    Pointer pointer(client);
    Toplevel window(client);
    window.map_fullscreen(Picture({640, 480}, green));
    const Picture screen = Picture(full_hd).fill({240, 0, 1440, 1080}, green);
    host.move_pointer({600, 500});

    Surface cursor(client);
    const Picture arrow = Picture::card({32, 32});
    cursor.show(arrow);
    wl_pointer_set_cursor(pointer.proxy, pointer.log().last("enter").serial(), cursor.proxy, 4, 4);
    host.expect_screen(Picture(screen).draw(arrow, {591, 491, 72, 72}));
    const Picture next = Picture::card({32, 32}, 1);
    cursor.show(next);
    host.expect_screen(Picture(screen).draw(next, {591, 491, 72, 72}));
    host.run({"wlfitctl", "set", "rotate=180"});
    host.expect_screen(Picture(screen).draw(
        Picture({72, 72}).draw(next, {0, 0, 72, 72}).transformed(2), {537, 437, 72, 72}));
    host.run({"wlfitctl", "set", "rotate=0", "cursor=normal"});
    host.expect_screen(Picture(screen).draw(next, {596, 496, 32, 32}));

    host.run({"wlfitctl", "reset"});
    wl_pointer_set_cursor(pointer.proxy, pointer.log().last("enter").serial(), nullptr, 0, 0);
    auto *manager = client.global<wl_data_device_manager>(wl_data_device_manager_interface, 2);
    wl_data_device *device =
        client.watch(wl_data_device_manager_get_data_device(manager, seat_of(client)));
    host.press();
    Surface icon(client);
    wl_data_device_start_drag(device,
                              client.watch(wl_data_device_manager_create_data_source(manager)),
                              window.proxy, icon.proxy, pointer.log().last("button").serial());
    const Picture file = Picture::card({40, 20}, 2);
    icon.show(file);
    host.move_pointer({700, 600});
    host.move_pointer({705, 605});
    host.expect_screen(Picture(screen).draw(file, {705, 605, 90, 45}));
    expect_position(client.log(device).last("motion").position(1), {465 / 2.25, 605 / 2.25});
    host.press(false);
    host.expect_screen(screen);
}

SCENARIO(a_new_client_can_ask_for_integer_up_and_detail_and_an_old_one_hears_of_neither,
         {Kind::kiosk}) {
    Host host(kind, {.output = full_hd});
    const Picture console = Picture::card({320, 224});
    {
        Client client(host.socket());
        const Log &offered =
            client.log(client.global<wlfit_manager_v1>(wlfit_manager_v1_interface, 2));
        Toplevel window(client);
        window.set_mode(Mode::integer_up);
        window.map_fullscreen(console);
        host.expect_screen(Picture(full_hd).draw(console, {160, -20, 1600, 1120}));
        expect_eq(offered.last("supported_mode").whole(0), 6, "the last mode");
        expect_eq(offered.last("supported_filter").whole(0), 4, "the last filter");
        window.set_filter(Filter::detail);
        wlfit_surface_v1_set_sharpness(window.fit(), wl_fixed_from_double(0.75));
        window.commit_and_wait();
        expect_eq(window.reports().last("mapping").box(0), {6, 2, 2, 4},
                  "mode, gravity and filter");
        expect_eq<std::string>(listed(host, "/windows/0/sharpness"), "0.75");
        wlfit_surface_v1_set_sharpness(window.fit(), wl_fixed_from_double(1.5));
        client.expect_error(wlfit_surface_v1_interface, WLFIT_SURFACE_V1_ERROR_INVALID_SHARPNESS);
    }
    Toplevel old(host.client());
    old.set_mode(Mode::fit);
    old.map_fullscreen(console);
    host.run({"wlfitctl", "set", "mode=integer-up", "filter=detail"});
    old.commit_and_wait();
    expect_eq(old.reports().last("mapping").box(0), {5, 2, 2, 2}, "mode, gravity and filter");
    expect_eq(old.reports().last("mapping").box(4), {160, -20, 1600, 1120}, "the content");
}

} // namespace
} // namespace wlfit::test
