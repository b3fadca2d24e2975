// The configuration file and wlfitctl, in a running host.
#include "support/listing.hpp"
#include "support/pointer.hpp"

#include "security-context-v1-client-protocol.h"
#include "wlfit-control-v1-client-protocol.h"

#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

namespace wlfit::test {
namespace {

const Picture card = Picture::card({320, 240});
const std::string defaults = "[defaults]\nfilter = 'nearest'\n";

Picture screen_with(const Box &content, uint32_t bars = black) {
    return Picture({1280, 720}, bars).draw(card, content);
}

const Picture fitted = screen_with({160, 0, 960, 720});
const Picture stretched = screen_with({0, 0, 1280, 720});
const Picture centred = screen_with({480, 240, 320, 240});

SCENARIO(rules_match_on_app_id_title_and_output, every_host) {
    Host host(kind, {.config = defaults + "[[rule]]\napp_id = 'chocolate-*'\nmode = 'stretch'\n"
                                          "[[rule]]\ntitle = '*paused'\nmode = 'one-to-one'\n"
                                          "[[rule]]\noutput = 'HEADLESS-1'\nbackground = '#f00'\n"
                                          "[[rule]]\noutput = 'DP-*'\nmode = 'fill'\n"});
    Toplevel window(host.client(), "chocolate-doom");
    window.set_mode(Mode::integer);
    window.map_fullscreen(card);
    host.expect_screen(stretched);
    expect_eq<std::string>(listed(host, "/windows/0/chosen_by"), "rule");
    expect_eq<std::string>(listed(host, "/windows/0/rule_line"), "3");

    xdg_toplevel_set_title(window.role, "Doom: paused");
    host.expect_screen(screen_with({480, 240, 320, 240}, red));
    xdg_toplevel_set_title(window.role, "Doom");
    xdg_toplevel_set_app_id(window.role, "other");
    host.expect_screen(screen_with({160, 0, 960, 720}, red));
    expect_eq<std::string>(listed(host, "/windows/0/chosen_by"), "client");
}

SCENARIO(a_pinned_program_is_only_ever_told_its_small_size, every_host) {
    const std::string rule = defaults + "[[rule]]\napp_id = 'test'\nsize = '320x240'\n";
    Host host(kind, {.config = rule});
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.obey([](PixelSize size) { return Picture::card(size); });
    window.map_fullscreen(card);
    host.expect_screen(fitted);
    host.set_output({1000, 900});
    host.expect_screen(Picture({1000, 900}).draw(card, {0, 75, 1000, 750}));
    host.click({500, 450});
    pointer.expect_at(window, {160, 120});
    // Losing and regaining the focus configures it again.
    {
        Client other(host.socket());
        Toplevel intruder(other, "other");
        intruder.wait_for_configure();
        intruder.show(Picture({10, 10}, red));
    }
    host.expect_screen(Picture({1000, 900}).draw(card, {0, 75, 1000, 750}));
    const Log &log = host.client().log(window.role);
    for (const Event &event : log) {
        expect_eq(PixelSize{event.whole(0), event.whole(1)}, {320, 240}, "a configured size");
    }

    host.write_config(defaults);
    host.expect_screen(Picture::card({1000, 900}));
    host.write_config(rule);
    host.expect_screen(Picture({1000, 900}).draw(card, {0, 75, 1000, 750}));
}

// It would show a corner of its picture at any other.
SCENARIO(wine_is_told_the_screens_size_in_a_fullscreen_of_its_own, every_host) {
    Host host(kind, {.config = "[[rule]]\napp_id = '*.exe'\nsize = '320x240'"});
    Toplevel window(host.client(), "game.exe");
    window.obey([](PixelSize size) { return Picture::card(size); });
    window.map_fullscreen(Picture::card({320, 240}));
    host.expect_screen(Picture::card({1280, 720}));
    xdg_toplevel_unset_fullscreen(window.role);
    host.client().wait_for("the pin",
                           [&] { return window.configured_size() == PixelSize{320, 240}; });
}

SCENARIO(the_size_flag_pins_only_windows_that_fill_the_screen, every_host) {
    Host host(kind, {.flags = {"--size", "320x240", "--filter", "nearest"}});
    Toplevel window(host.client());
    window.obey([](PixelSize size) { return Picture::card(size); });
    window.map_fullscreen(card);
    host.expect_screen(fitted);
    if (kind == Kind::sway) {
        xdg_toplevel_unset_fullscreen(window.role);
        host.expect_screen(Picture::card({1280, 720}));
    }
}

SCENARIO(a_tile_is_scaled_only_once_it_is_named, {Kind::sway}) {
    Host host(kind, {.config = defaults});
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.map(card);
    const Picture untouched = screen_with(card.box());
    host.expect_screen(untouched);
    host.move_pointer({190, 60});
    host.run({"wlfitctl", "set", "mode=fit"});
    host.expect_screen(fitted);
    pointer.expect_at(window, {10, 20});
    host.run({"wlfitctl", "reset"});
    host.expect_screen(untouched);
    pointer.expect_at(window, {190, 60});
}

// sway says "maximized" to such a client for "tiled".
SCENARIO(a_tile_of_an_old_client_is_not_scaled, {Kind::sway}) {
    Host host(kind);
    host.client().global<xdg_wm_base>(xdg_wm_base_interface, 1);
    Toplevel window(host.client());
    window.map(card);
    window.commit_and_wait();
    expect(window.is_configured(XDG_TOPLEVEL_STATE_MAXIMIZED), "sway to say maximized");
    host.expect_screen(screen_with(card.box()));
}

SCENARIO(a_named_floating_window_follows_its_frame, {Kind::sway}) {
    Host host(kind, {.config = defaults + "[[rule]]\napp_id = 'test'\nbackground = '#00f'\n",
                     .sway_config = "for_window [app_id=test] floating enable"});
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.map(card);
    host.expect_screen(centred);
    host.run({"swaymsg", "resize set 800 480, move position 100 50"});
    host.expect_screen(
        Picture({1280, 720}).fill({100, 50, 800, 480}, blue).draw(card, {180, 50, 640, 480}));
    host.move_pointer({200, 70});
    pointer.expect_at(window, {10, 10});
}

SCENARIO(a_named_floating_window_follows_a_resize_by_hand, {Kind::labwc}) {
    Host host(kind, {.config = defaults + "[[rule]]\napp_id = 'test'\nmode = 'stretch'\n"});
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.map(card);
    host.expect_screen(centred);
    host.move_pointer({790, 470});
    host.press();
    xdg_toplevel_resize(window.role, seat_of(host.client()), pointer.log().last("button").serial(),
                        XDG_TOPLEVEL_RESIZE_EDGE_BOTTOM_RIGHT);
    host.move_pointer({1110, 590});
    host.press(false);
    host.expect_screen(screen_with({480, 240, 640, 360}));
}

SCENARIO(the_file_is_read_again_when_it_changes_and_a_broken_one_changes_nothing, every_host) {
    // There is no file, nor its folder, at the start.
    Host host(kind, {.flags = {"--filter", "nearest"}});
    Toplevel window(host.client());
    window.map_fullscreen(card);
    host.write_config("[defaults]\nmode = 'stretch'\n");
    host.expect_screen(stretched);

    host.write_config("[defaults]\nmode = 'fit'\ngravitty = 'top'\n");
    const std::string cause = host.path("wlfit/config.toml") + ":3: ";
    expect(eventually([&] { return host.log().find(cause) != std::string::npos; }),
           "the error in the log");
    const std::string answer = host.run({"wlfitctl", "reload"}, 1);
    expect_contains(answer, cause);
    expect_contains(answer, "gravity");
    expect_same(host.screenshot(), stretched);

    unlink(host.path("wlfit/config.toml").c_str());
    host.expect_screen(fitted);
}

SCENARIO(a_busy_folder_does_not_keep_the_file_from_being_read, {Kind::kiosk}) {
    Host host(kind, {.config = "[defaults]\n"});
    const std::string neighbour = host.path("wlfit/neighbour");
    std::ofstream(neighbour).flush();
    host.write_config("[defaults]\ngravitty = 'top'\n");
    expect(eventually([&] {
               chmod(neighbour.c_str(), 0644);
               return host.log().find("gravitty") != std::string::npos;
           }),
           "the error in the log");
}

SCENARIO(a_broken_file_at_the_start_costs_no_desktop, every_host) {
    Host host(kind, {.flags = {"--filter", "nearest"},
                     .config = "[[rule]]\napp_id = 'test'\nmode = 'huge'\n"});
    expect_contains(host.log(), "config.toml:3: ");
    Toplevel window(host.client());
    window.map_fullscreen(card);
    host.expect_screen(fitted);
}

SCENARIO(wlfitctl_sets_cycles_resets_and_says_why, every_host) {
    Host host(kind, {.config = defaults + "[[rule]]\napp_id = 'test'\nmode = 'fit'\n"});
    Toplevel window(host.client());
    window.map_fullscreen(card);
    expect_eq<std::string>(listed(host, "/windows/0/content"),
                           R"({"x":160,"y":0,"width":960,"height":720})");
    expect_eq<std::string>(listed(host, "/windows/0/focused"), "true");

    host.run({"wlfitctl", "set", "--app-id", "te?t", "mode=stretch"});
    host.expect_screen(stretched);
    expect_eq<std::string>(listed(host, "/windows/0/chosen_by"), "wlfitctl");
    for (const char *mode : {"fit", "one-to-one", "fill", "integer", "stretch"}) {
        host.run({"wlfitctl", "cycle"});
        expect_eq<std::string>(listed(host, "/windows/0/mode"), mode);
    }
    host.run({"wlfitctl", "set", "--id", listed(host, "/windows/0/id"), "mode=integer",
              "gravity=top-left"});
    window.show(Picture({640, 480}, red));
    host.expect_screen(Picture({1280, 720}).fill({0, 0, 640, 480}, red));
    expect_eq<std::string>(listed(host, "/windows/0/why"),
                           "integer: factor 1, because 2 does not fit");

    host.run({"wlfitctl", "set", "mode=off"});
    expect_eq<std::string>(listed(host, "/windows/0/scaled"), "false");
    host.run({"wlfitctl", "reset"});
    host.expect_screen(Picture({1280, 720}).fill({160, 0, 960, 720}, red));
    expect_contains(host.run({"wlfitctl", "cycle", "--id", "999"}, 1), "no window has id 999");
}

SCENARIO(a_hostile_name_stays_text_in_the_log_and_in_json, every_host) {
    Host host(kind, {.flags = {"--verbose"}});
    const std::string name = "a\"b\\\n\x1b[2Jc";
    Toplevel window(host.client(), name + "\xff");
    window.map_fullscreen(card);
    expect_eq(listed(host, "/windows/0/app_id"), name + "\xef\xbf\xbd");
    expect_contains(host.log(), "320x240 to 960x720");
    for (const std::string &output : {host.log(), host.run({"wlfitctl", "list"})}) {
        expect(output.find("\x1b[2J") == std::string::npos, "no escape sequence");
    }
}

SCENARIO(a_sandboxed_client_can_be_scaled_but_cannot_control, all_but_cage) {
    Host host(kind, {.flags = {"--filter", "nearest"}});
    sockaddr_un address{.sun_family = AF_UNIX};
    host.path("sandbox").copy(address.sun_path, sizeof address.sun_path - 1);
    const int listener = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    int closing[2];
    expect(bind(listener, reinterpret_cast<sockaddr *>(&address), sizeof address) == 0 &&
               listen(listener, 1) == 0 && pipe(closing) == 0,
           "a socket for the sandbox");
    auto *context = wp_security_context_manager_v1_create_listener(
        host.client().global<wp_security_context_manager_v1>(
            wp_security_context_manager_v1_interface),
        listener, closing[0]);
    wp_security_context_v1_set_sandbox_engine(context, "org.example");
    wp_security_context_v1_commit(context);
    host.client().sync();

    Client sandboxed(host.path("sandbox"));
    expect(host.client().has(wlfit_control_v1_interface),
           "the control interface outside the sandbox");
    expect(!sandboxed.has(wlfit_control_v1_interface), "no control interface inside it");
    Toplevel window(sandboxed);
    window.set_mode(Mode::stretch);
    window.map_fullscreen(card);
    host.expect_screen(stretched);
}

SCENARIO(wlfitctl_prints_the_size_after_a_change_and_resets_one_setting, every_host) {
    Host host(kind, {.config = defaults});
    Toplevel window(host.client());
    window.obey([](PixelSize size) { return Picture::card(size); });
    window.map_fullscreen(card);
    host.expect_screen(Picture::card({1280, 720}));
    const auto set =
        host.start({"wlfitctl", "set", "size=320x240", "mode=stretch", "sharpness=25%"});
    host.client().wait_for("wlfitctl", [&] { return set->status().has_value(); });
    expect_eq<std::string>(set->output(), "test: stretch, 320x240 to 1280x720\n");
    expect_eq<std::string>(listed(host, "/windows/0/factor"), R"({"x":4,"y":3})");
    expect_eq<std::string>(listed(host, "/windows/0/sharpness"), "0.25");
    const std::string block = host.run({"wlfitctl", "list"});
    expect_contains(block, "4 across, 3 down");
    expect_contains(block, "sharpness=0.25\n");

    host.run({"wlfitctl", "reset", "mode"});
    host.expect_screen(fitted);
    host.start({"wlfitctl", "reset", "size", "sharpness"})->wait();
    host.expect_screen(Picture::card({1280, 720}));
    expect_eq<std::string>(listed(host, "/windows/0/scaled"), "false");
}

SCENARIO(wlfitctl_list_says_that_the_configuration_is_broken, {Kind::kiosk}) {
    Host host(kind, {.config = "[defaults]\nzoom = 'much'\n"});
    expect_contains(host.run({"wlfitctl", "list"}), "config.toml:2: zoom");
    expect_contains(host.run({"wlfitctl", "list", "--json"}), R"("config_errors":[)");
    host.write_config(defaults);
    host.run({"wlfitctl", "reload"});
    expect_eq<std::string>(host.run({"wlfitctl", "list"}), "no windows\n");
}

} // namespace
} // namespace wlfit::test
