// The kiosk's flags for its outputs, and its mirrors.
#include "support/listing.hpp"
#include "support/pointer.hpp"

namespace wlfit::test {
namespace {

constexpr PixelSize panel{800, 480};
constexpr PixelSize television{1920, 1080};
const Picture game = Picture::card({640, 480});

// The rig's touch panel belongs to HEADLESS-1. Returns where the client has the touch.
SurfacePosition touch_at(Host &host, const Log &touches, PixelPosition at, PixelSize size) {
    // The host takes the panel for the default output's size.
    const auto usual = fractional(Setup{}.output);
    const size_t before = touches.count("down");
    host.touch(Host::Phase::down, 1,
               {at.x * usual.width / fractional(size).width,
                at.y * usual.height / fractional(size).height});
    host.touch(Host::Phase::up, 1);
    return touches.count("down") > before ? touches.last("down").position(4)
                                          : SurfacePosition{-1, -1};
}

const Log &touches_of(Client &client) {
    return client.log(client.watch(wl_seat_get_touch(seat_of(client))));
}

SCENARIO(size_scale_and_turn_hold_after_an_unplug_and_touch_follows, {Kind::kiosk}) {
    Host host(kind, {.flags = {"--output-size", "480x800", "--output-scale", "1.6",
                               "--output-transform", "90"}});
    const Log &touches = touches_of(host.client());
    Toplevel window(host.client());
    window.map_fullscreen(game);
    for (const char *name : {"HEADLESS-1", "HEADLESS-2"}) {
        host.expect_screen(Picture(panel).draw(game, {80, 0, 640, 480}).transformed(1), 0, name);
        expect_eq(window.configured_size(), {500, 300}, "the window's size");
        // A quarter turn to the left puts the upright (180,50) there.
        expect_position(touch_at(host, touches, {50, 620}, {480, 800}), {100, 50});
        host.unplug_output(name);
        host.plug_output(television);
    }
}

SCENARIO(only_the_named_output_is_on, {Kind::kiosk}) {
    Host host(kind, {.flags = {"--output", "HEADLESS-2", "--filter", "nearest"},
                     .environment = {{"WLR_HEADLESS_OUTPUTS", "3"}}});
    expect(host.client().output_names() == std::vector<std::string>{"HEADLESS-2"}, "one output");
    Toplevel window(host.client());
    window.map_fullscreen(game);
    host.expect_screen(Picture({1280, 720}).draw(game, {160, 0, 960, 720}));
    expect(host.log().find("waiting") == std::string::npos, "no complaint");
}

SCENARIO(the_kiosk_waits_for_the_named_output, {Kind::kiosk}) {
    Host host(kind, {.flags = {"--output", "HEADLESS-2"}});
    host.client().wait_for("a line", [&] { return !host.log().empty(); });
    expect_contains(host.log(), "waiting for the output HEADLESS-2; connected: HEADLESS-1\n");
    host.plug_output(panel);
    Toplevel window(host.client());
    window.map_fullscreen(game);
    host.expect_screen(Picture(panel).draw(game, {80, 0, 640, 480}));
}

SCENARIO(the_pointer_stays_off_an_unused_output, {Kind::kiosk}) {
    Host host(kind);
    const std::string unused = host.plug_output(television);
    Toplevel window(host.client());
    window.map_fullscreen(game);
    host.move_pointer({2000, 100});
    expect_near(host.cursor().x, 1280, 1, "the cursor's x");
    expect(host.cursor().x < 1280, "the cursor on the screen");
    host.expect_screen(Picture(television), 0, unused);
}

SCENARIO(every_output_shows_the_game_and_one_paces_it, {Kind::kiosk}) {
    Host host(kind, {.flags = {"--mirror", "--output-size", "800x480", "--filter", "nearest"},
                     .environment = {{"RIG_SHOW_CURSOR", "1"}}});
    Client &client = host.client();
    Pointer pointer(client);
    Toplevel window(client);
    window.map_fullscreen(game);
    const std::string second = host.plug_output(television);
    const auto expect_on_television = [&](const Picture &picture) {
        host.expect_screen(Picture(television).draw(picture, {240, 0, 1440, 1080}), 0, second);
    };
    expect_on_television(game);
    const Picture next = Picture::card({640, 480}, 1);
    window.show(next);
    host.expect_screen(Picture(panel).draw(next, {80, 0, 640, 480}), 0, "HEADLESS-1");
    expect_on_television(next);
    expect_eq(window.configured_size(), panel, "the window's size");

    host.move_pointer({3000, 100});
    expect(host.cursor().x < 800, "the cursor on the screen");
    host.move_pointer({180, 100});
    Surface image(client);
    image.show(Picture({8, 8}, white));
    wl_pointer_set_cursor(pointer.proxy, pointer.log().last("enter").serial(), image.proxy, 4, 4);
    host.client().wait_for("the pointer on the television",
                           [&] { return host.screenshot(second).at(465, 225) == white; });
    expect_same(host.screenshot(second).part({458, 218, 14, 14}), Picture({14, 14}, white));
    wl_pointer_set_cursor(pointer.proxy, pointer.log().last("enter").serial(), nullptr, 0, 0);
    expect_on_television(next);

    // Frame callbacks now come from the television.
    host.unplug_output("HEADLESS-1");
    window.attach(game);
    window.commit_and_wait();
    expect_on_television(game);
    const std::string third = host.plug_output(panel);
    host.expect_screen(Picture(panel).draw(game, {80, 0, 640, 480}), 0, third);
}

SCENARIO(a_touch_on_a_mirror_lands_on_what_it_shows, {Kind::kiosk}) {
    Host host(kind, {.flags = {"--mirror", "--output", "HEADLESS-2", "--filter", "nearest"}});
    const Log &touches = touches_of(host.client());
    Toplevel window(host.client());
    window.map_fullscreen(game);
    host.plug_output(television);
    host.expect_screen(Picture(television).draw(game, {240, 0, 1440, 1080}), 0, "HEADLESS-2");
    expect_eq<std::string>(listed(host, "/windows/0/output"), "HEADLESS-2");

    host.set_output(panel, 1, 0, "HEADLESS-1");
    host.expect_screen(Picture(panel).draw(game, {80, 0, 640, 480}), 0, "HEADLESS-1");
    expect_position(touch_at(host, touches, {180, 50}, panel), {100, 50});
    expect_position(touch_at(host, touches, {78, 50}, panel), {-1, -1});

    host.set_output({480, 800}, 2, 1, "HEADLESS-1");
    host.expect_screen(Picture(panel).draw(game, {80, 0, 640, 480}).transformed(1), 0,
                       "HEADLESS-1");
    expect_position(touch_at(host, touches, {50, 620}, {480, 800}), {100, 50});
}

} // namespace
} // namespace wlfit::test
