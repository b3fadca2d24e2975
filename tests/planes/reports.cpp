// What a client hears of planes where it has none, or is not in sight.
#include "planes/player.hpp"

namespace wlfit::test {
namespace {

SCENARIO(headless_never_offloads, every_host) {
    Host host(kind, {.output = {320, 240}});
    Player player(host.client(), {80, 80}, {4, 200, 30, 20});
    host.record(true);
    player.advance(5);
    expect_same(host.take_frames().at(4).picture, player.screen({320, 240}, {40, 0, 240, 240}), 2);
    expect_reason(host, 0, "no overlay planes");
    expect_eq(player.window.reports().last("overlays").whole(0), 0, "overlays");
}

SCENARIO(a_surface_that_is_not_mapped_hears_whether_there_are_overlays, every_host) {
    for (const bool is_nested : {false, true}) {
        const Host parent(Kind::cage, {.bare = true});
        const Environment nested{{"WLR_BACKENDS", "wayland"}, {"WAYLAND_DISPLAY", parent.socket()}};
        Host host(kind, {.environment = is_nested ? nested : Environment{}});
        Surface surface(host.client());
        surface.fit();
        host.client().sync();
        expect_eq(surface.reports().last("overlays").whole(0), is_nested ? 1 : 0, "overlays");
        expect_shown(surface, not_shown);
    }
}

SCENARIO(a_window_on_a_hidden_workspace_is_not_shown, {Kind::sway}) {
    Host host(kind, {.output = {320, 240}});
    Player scaled(host.client(), {80, 80}, {4, 200, 30, 20});
    expect_shown(scaled.window, composited);
    host.run({"swaymsg", "workspace 2"});
    expect_shown(scaled.window, not_shown);
    expect_shown(scaled.caption, not_shown);

    Toplevel plain(host.client());
    plain.fit();
    // From wlroots 0.19 a lone buffer would be scanned out.
    Subsurface corner(plain, 0, 0);
    corner.show(Picture({5, 5}, blue));
    plain.map(Picture({50, 50}, red));
    expect_shown(plain, composited);
    host.run({"swaymsg", "workspace 1"});
    expect_shown(plain, not_shown);
    expect_shown(scaled.window, composited);
    expect_shown(scaled.caption, composited);
}

} // namespace
} // namespace wlfit::test
