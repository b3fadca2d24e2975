// The kiosk's window on a desktop: its pixels, its name, its states and its end.
#include "kiosk/desktop.hpp"
#include "support/pointer.hpp"

#include "idle-inhibit-unstable-v1-client-protocol.h"
#include "rig-client-protocol.h"
#include "xdg-toplevel-icon-v1-client-protocol.h"

#include <csignal>

#include <unistd.h>

namespace wlfit::test {
namespace {

constexpr PixelSize screen{1280, 720};

// Of the only window, without blanks, as in "name":"Doom".
void expect_in_sway(Desktop &desktop, const std::string &part, Where where = Where::current()) {
    std::string tree;
    eventually([&] {
        tree = desktop.sway.run({"swaymsg", "--raw", "-t", "get_tree"});
        std::erase_if(tree, isspace);
        return tree.find(part) != std::string::npos;
    });
    expect_contains(tree, part, where);
}

NESTED(a_fullscreen_program_fills_the_parents_screen, with_pixels) {
    Desktop desktop(parent);
    desktop.move_pointer({1279, 719});
    Kiosk kiosk(desktop, {"--mode", "integer", "--cursor", "hidden", "--output-size", "400x300"});
    const Picture card = Picture::card({320, 200});
    Toplevel window(kiosk.client());
    window.map_fullscreen(card);
    desktop.sway.expect_screen(Picture(screen).draw(card, {160, 60, 960, 600}));
}

NESTED(the_last_picture_is_shown_though_the_parent_held_every_buffer, {Parent::sway}) {
    Desktop desktop(parent);
    Host kiosk(Kind::kiosk, {.environment = {{"WLR_BACKENDS", "wayland"},
                                             {"WAYLAND_DISPLAY", desktop.socket()}}});
    Toplevel window(kiosk.client());
    window.map_fullscreen(Picture({320, 180}, red));
    desktop.sway.expect_screen(Picture(screen, red));
    test_rig_withhold_buffers(kiosk.client().global<test_rig>(test_rig_interface), 3);
    window.show(Picture({320, 180}, green));
    desktop.sway.expect_screen(Picture(screen, green));
}

NESTED(each_filter_gives_the_plugins_pixels_at_any_scale, {Parent::sway}) {
    const Picture card = Picture::card({200, 150});
    for (const double scale : {1.0, 1.5, 2.0}) {
        const Setup setup{.output = {900, 600}, .scale = scale, .flags = {"--cursor", "hidden"}};
        Host plugin(Kind::sway, setup);
        Desktop desktop(parent, setup);
        Kiosk kiosk(desktop, setup.flags);
        Toplevel direct(plugin.client());
        Toplevel nested(kiosk.client());
        direct.map_fullscreen(card);
        nested.map_fullscreen(card);
        for (const auto &[mode, filter] :
             {std::pair("mode=fill", "filter=auto"), std::pair("mode=fill", "filter=sharp"),
              std::pair("mode=fill", "filter=detail"), std::pair("mode=integer", "filter=auto")}) {
            plugin.run({"wlfitctl", "set", mode, filter});
            kiosk.run({"wlfitctl", "set", mode, filter});
            desktop.sway.expect_screen(plugin.screenshot());
        }
        desktop.sway.expect_screen(Picture(setup.output).draw(card, {50, 0, 800, 600}));
        kiosk.run({"wlfitctl", "set", "mode=one-to-one"});
        plugin.run({"wlfitctl", "set", "mode=one-to-one"});
        nested.show(card);
        desktop.sway.expect_screen(plugin.screenshot());
    }
}

NESTED(a_desktop_without_frames_gets_one_from_the_kiosk, {Parent::mutter_in_sway}) {
    Desktop desktop(parent);
    Kiosk kiosk(desktop, {"--output-size", "400x300"});
    Toplevel window(kiosk.client());
    window.map(Picture({400, 300}, red));
    Box content;
    Picture shot;
    kiosk.client().wait_for("the window", [&] {
        Picture only_red = shot = desktop.sway.screenshot();
        std::replace_if(
            only_red.data(), only_red.data() + screen.width * screen.height,
            [](uint32_t pixel) { return pixel != red; }, black);
        return (content = extents_on(only_red, black)).size() == PixelSize{400, 300};
    });
    shot.save("frame-in-mutter.png");
    // A title bar, with its text and buttons, is not of one colour.
    const Picture bar = shot.part({content.x, content.y - 20, 400, 16});
    expect(extents_on(bar, bar.at(0, 0)).width > 150, "a title and buttons above the window");
}

NESTED(the_window_has_the_programs_name_size_and_fullscreen, {Parent::sway}) {
    Desktop desktop(parent, {.sway_config = "for_window [all] floating enable"});
    Kiosk kiosk(desktop, {"--size", "320x200", "--zoom", "200%"});
    const std::string floating = R"("width":640,"height":400},"deco_rect")";
    expect_in_sway(desktop, floating);
    Client &client = kiosk.client();
    Toplevel window(client, "org.example.Game");
    xdg_toplevel_set_title(window.role, "First");
    window.map(Picture({320, 200}, red));
    expect(!window.is_configured(XDG_TOPLEVEL_STATE_FULLSCREEN), "a window that is not fullscreen");
    expect_in_sway(desktop, R"("app_id":"org.example.Game")");
    expect_in_sway(desktop, R"("name":"First")");
    xdg_toplevel_set_title(window.role, "Zwölf");
    client.sync();
    expect_in_sway(desktop, R"("name":"Zwölf")");

    const auto expect_told = [&](bool is_fullscreen) {
        client.wait_for("the program to be told", [&] {
            return window.is_configured(XDG_TOPLEVEL_STATE_FULLSCREEN) == is_fullscreen;
        });
    };
    xdg_toplevel_set_fullscreen(window.role, nullptr);
    expect_told(true);
    desktop.sway.expect_screen(Picture(screen).fill({64, 0, 1152, 720}, red));
    xdg_toplevel_unset_fullscreen(window.role);
    expect_told(false);
    expect_in_sway(desktop, floating);
    desktop.sway.run({"swaymsg", "fullscreen", "enable"});
    expect_told(true);
}

// KWin has no way to ask for a window's icon, so this reads what it was sent and accepted.
NESTED(the_programs_icon_is_passed_on, {Parent::kwin}) {
    Desktop desktop(parent);
    Kiosk kiosk(desktop, {}, {{"WAYLAND_DEBUG", "client"}});
    Client &client = kiosk.client();
    Toplevel window(client);
    auto *manager =
        client.global<xdg_toplevel_icon_manager_v1>(xdg_toplevel_icon_manager_v1_interface);
    xdg_toplevel_icon_v1 *icon = xdg_toplevel_icon_manager_v1_create_icon(manager);
    xdg_toplevel_icon_v1_set_name(icon, "a-game");
    xdg_toplevel_icon_v1_add_buffer(icon, client.buffer(Picture::card({37, 37})).proxy, 1);
    xdg_toplevel_icon_manager_v1_set_icon(manager, window.role, icon);
    xdg_toplevel_icon_v1_destroy(icon);
    window.map(Picture({320, 240}, red));
    for (const char *part : {".set_name(\"a-game\")", ", 37, 37, 148, 0)", ".set_icon("}) {
        expect_contains(kiosk.log(), part);
    }
    window.commit_and_wait();
}

NESTED(a_close_is_a_request_until_no_window_is_left, with_input) {
    Desktop desktop(parent);
    Kiosk kiosk(desktop);
    Client &client = kiosk.client();
    Toplevel editor(client);
    editor.map(Picture({320, 240}, red));
    client.wait_for("the focus",
                    [&] { return editor.is_configured(XDG_TOPLEVEL_STATE_ACTIVATED); });
    for (const size_t count : {1, 2}) {
        desktop.close_window();
        client.wait_for("a close", [&] { return client.log(editor.role).count("close") == count; });
        editor.commit_and_wait();
    }
    editor.unmap();
    desktop.close_window();
    expect_eq(kiosk.wait_for_end(), 128 + SIGTERM, "the status");
}

NESTED(idle_inhibition_is_passed_on, {Parent::sway}) {
    Desktop desktop(parent);
    Kiosk kiosk(desktop);
    Client &client = kiosk.client();
    Toplevel film(client);
    film.map(Picture({320, 240}, red));
    expect_in_sway(desktop, R"("inhibit_idle":false)");
    auto *inhibitor = zwp_idle_inhibit_manager_v1_create_inhibitor(
        client.global<zwp_idle_inhibit_manager_v1>(zwp_idle_inhibit_manager_v1_interface),
        film.proxy);
    client.sync();
    expect_in_sway(desktop, R"("inhibit_idle":true)");
    zwp_idle_inhibitor_v1_destroy(inhibitor);
    client.sync();
    expect_in_sway(desktop, R"("inhibit_idle":false)");
}

NESTED(the_window_follows_the_output_flags_and_wlr_randr, {Parent::sway}) {
    Desktop desktop(parent);
    const Picture empty = desktop.sway.screenshot();
    Kiosk kiosk(desktop, {"--filter", "nearest", "--output-scale", "2", "--output-transform", "180",
                          "--cursor", "hidden"});
    Pointer pointer(kiosk.client());
    Toplevel window(kiosk.client());
    window.map(Picture({320, 180}, red).fill({0, 0, 320, 50}, blue));
    expect_eq(window.configured_size(), {640, 360}, "the size");
    const Picture expected = Picture(screen, red).fill({0, 520, 1280, 200}, blue);
    desktop.sway.expect_screen(expected);
    desktop.move_pointer({1200, 700});
    kiosk.client().wait_for("the pointer", [&] { return pointer.position.y < 20; });
    pointer.expect_at(window, {20, 5});

    kiosk.run({"wlr-randr", "--output", "WL-1", "--off"});
    desktop.sway.expect_screen(empty);
    kiosk.run({"wlr-randr", "--output", "WL-1", "--on", "--scale", "2", "--transform", "180"});
    desktop.sway.expect_screen(expected);
}

NESTED(a_parent_that_goes_ends_the_program, {Parent::sway}) {
    auto desktop = std::make_unique<Desktop>(parent);
    const Scratch elsewhere("/tmp");
    Session session = *desktop;
    session.folder = session.variables["XDG_RUNTIME_DIR"] = elsewhere.folder();
    session.variables["WAYLAND_DISPLAY"] = desktop->socket();
    Kiosk kiosk(session);
    Toplevel(kiosk.client()).map(Picture({320, 240}, red));
    desktop.reset();
    expect_eq(kiosk.wait_for_end(), 128 + SIGTERM, "the status");
}

// cage has neither pointer constraints nor fractional scale.
NESTED(a_missing_protocol_costs_one_line, {Parent::sway}) {
    Host cage(Kind::cage, {.bare = true});
    Session session{cage.path(""),
                    {{"XDG_RUNTIME_DIR", cage.path("")},
                     {"XDG_CONFIG_HOME", cage.path("")},
                     {"WAYLAND_DISPLAY", cage.socket()},
                     {"WLR_BACKENDS", ""},
                     {"WLR_RENDERER", "pixman"}}};
    Kiosk kiosk(session);
    Toplevel window(kiosk.client());
    window.map_fullscreen(Picture({320, 180}, red));
    cage.expect_screen(Picture(screen, red));
    const std::string log = kiosk.log();
    expect_contains(log, "wlfit-kiosk: the desktop has no zwp_pointer_constraints_v1, so");
    expect_eq(log.find("constraints"), log.rfind("constraints"), "one mention");
}

} // namespace
} // namespace wlfit::test
