// A host in a window of another, which does the scaling.
#include "planes/player.hpp"

namespace wlfit::test {
namespace {

constexpr PixelSize screen{1280, 720};
constexpr Box fitted{160, 0, 960, 720};
// The parent scales with pixman: up to 255/128 off on each axis, and then rounded down.
constexpr int tolerance = 5;

struct Nested {
    explicit Nested(Kind kind, const Command &flags = {"--planes", "always"})
        : parent(Kind::cage, {.bare = true}),
          host(kind, probe.added_to({.flags = flags,
                                     .environment = {{"WLR_BACKENDS", "wayland"},
                                                     {"WAYLAND_DISPLAY", parent.socket()}}})),
          player(host.client(), {320, 240}, {100, 600, 300, 40}) {}

    Probe probe;
    Host parent;
    Host host;
    Player player;
};

SCENARIO(nested_the_parent_shows_what_compositing_would, every_host) {
    Picture without_planes;
    {
        Nested it(kind, {"--planes", "off"});
        it.player.advance(3);
        it.parent.expect_screen(it.player.screen(screen, fitted), 2);
        without_planes = it.parent.screenshot();
        expect_reason(it.host, 0, "planes are off");
        expect_eq(it.player.window.reports().last("overlays").whole(0), 0, "overlays");
    }
    Nested it(kind);
    it.player.advance(3);
    expect_shown(it.player.window, on_overlay);
    expect_shown(it.player.caption, on_overlay);
    it.parent.expect_screen(without_planes, tolerance);

    it.player.advance(4);
    const probe_counts before = it.probe->counts;
    it.host.record(false);
    it.player.advance(5);
    expect_eq<size_t>(it.host.take_frames().size(), 5, "commits");
    expect_eq(it.probe->counts.painted_pixels, before.painted_pixels, "pixels painted");
    expect_eq(it.probe->counts.output_tests, before.output_tests, "tests");
    it.parent.expect_screen(it.player.screen(screen, fitted), tolerance);
}

SCENARIO(nested_no_frame_of_the_parent_is_wrong_around_a_capture, every_host) {
    Nested it(kind);
    const Picture expected = it.player.screen(screen, fitted);
    expect_shown(it.player.window, on_overlay);
    it.parent.expect_screen(expected, tolerance);

    it.parent.record(true);
    expect_same(capture_composited(it.host, it.player.window), expected, 2);
    expect_shown(it.player.window, on_overlay);
    it.parent.expect_screen(expected, tolerance);
    const std::vector<Frame> frames = it.parent.take_frames();
    expect(frames.size() >= 2, "frames");
    for (const Frame &frame : frames) {
        expect_same(frame.picture, expected, tolerance);
    }
}

SCENARIO(nested_layers_follow_damage_and_changes_of_mode, {Kind::kiosk}) {
    Nested it(kind);
    Player &player = it.player;
    for (int64_t i = 0; i < 6; i++) {
        const Box change{60 * i, 44 * i, 20, 20};
        player.window.attach(player.content.fill(change, 0xff404040), change);
        player.window.commit_and_wait();
    }
    it.parent.expect_screen(player.screen(screen, fitted), tolerance);

    const std::pair<Mode, Box> modes[] = {{Mode::stretch, {0, 0, 1280, 720}},
                                          {Mode::one_to_one, {480, 240, 320, 240}},
                                          {Mode::fit, fitted}};
    for (const auto &[mode, content] : modes) {
        player.window.set_mode(mode);
        player.advance(2);
        expect_shown(player.window, on_overlay);
        it.parent.expect_screen(player.screen(screen, content), tolerance);
    }
}

SCENARIO(nested_a_parent_that_stops_asking_for_frames_ends_the_layers, {Kind::kiosk}) {
    Nested it(kind);
    expect_shown(it.player.window, on_overlay);
    Toplevel above(it.parent.client());
    above.map_fullscreen(Picture(screen, red));
    it.player.window.show(it.player.content);
    expect_reason(it.host, 0, "the parent compositor stopped asking for frames");
    above.unmap();
    // The window is still, so the frame that ends the rest is wlfit's own.
    expect_shown(it.player.window, on_overlay);
    it.player.advance(2);
    it.parent.expect_screen(it.player.screen(screen, fitted), tolerance);
}

} // namespace
} // namespace wlfit::test
