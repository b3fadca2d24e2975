// The planes setting, in a host whose parent compositor would do the scaling.
#include "planes/player.hpp"
#include "support/listing.hpp"

namespace wlfit::test {
namespace {

constexpr char left_to_parent[] = "the parent compositor would scale it with its own filter";

Setup inside(const Host &parent, Setup setup = {}) {
    setup.environment = {{"WLR_BACKENDS", "wayland"}, {"WAYLAND_DISPLAY", parent.socket()}};
    return setup;
}

SCENARIO(by_default_a_parent_gets_only_what_is_one_to_one, {Kind::kiosk, Kind::sway}) {
    Host parent(Kind::cage, {.bare = true});
    Host host(kind, inside(parent));
    Player player(host.client(), {320, 240}, {100, 600, 300, 40});
    expect_reason(host, 0, left_to_parent);
    expect_shown(player.caption, on_overlay);
    parent.expect_screen(player.screen({1280, 720}, {160, 0, 960, 720}), 2);

    player.window.set_mode(Mode::one_to_one);
    player.advance();
    expect_shown(player.window, on_overlay);
    parent.expect_screen(player.screen({1280, 720}, {480, 240, 320, 240}), 1);
}

SCENARIO(planes_follow_their_setting_while_a_window_is_still, every_host) {
    const Host parent(Kind::cage, {.bare = true});
    Host host(kind, inside(parent, {.flags = {"--planes", "off"}}));
    Player player(host.client(), {320, 240}, {100, 600, 300, 40});
    const auto expect_use = [&](const std::string &use, const std::string &why,
                                Where where = Where::current()) {
        expect_reason(host, 0, why, where);
        expect_eq(listed(host, "/windows/0/planes"), use, "the setting", where);
        expect_shown(player.caption, use == "off" ? composited : on_overlay, where);
        host.client().wait_for(
            "the client to hear of overlays",
            [&] { return player.window.reports().last("overlays").whole(0) == (use != "off"); },
            where);
    };
    expect_use("off", "planes are off");
    host.write_config("[[rule]]\napp_id = 'test'\nplanes = 'always'\n");
    expect_use("always", "a copy at source size is on a plane");
    host.run({"wlfitctl", "set", "planes=off"});
    expect_use("off", "planes are off");
    host.run({"wlfitctl", "set", "planes=auto"});
    expect_use("auto", left_to_parent);
    host.run({"wlfitctl", "reset"});
    expect_use("always", "a copy at source size is on a plane");
}

} // namespace
} // namespace wlfit::test
