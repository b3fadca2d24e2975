// Shared-memory clients on the pixman renderer, judged by the pixels that the kernel scans out. The
// model scales by nearest where wlfit would draw linear, so those pixels also say who scaled them.
#include "kms/card.hpp"

#include <unistd.h>
#include <xf86drmMode.h>

namespace wlfit::test {
namespace {

using namespace small;

SCENARIO(a_plane_fits_a_program_that_knows_nothing_of_wlfit, {Kind::sway}) {
    const Card card(Card::Model::scaling, "width=1280 height=720");
    Host host(kind, card.drives({}));
    Toplevel window(host.client());
    const Picture picture = Picture::card({640, 480});
    window.map_fullscreen(picture);
    card.expect_planes(host.client(), {primary({640, 480}, {160, 0, 960, 720})});
    const Picture scanned_out = card.screen({1280, 720});
    scanned_out.save("fitted-by-a-plane.png");
    expect_same(scanned_out, Picture({1280, 720}).draw(picture, {160, 0, 960, 720}));
}

SCENARIO(a_cropped_and_rotated_window_is_the_same_on_a_plane_and_on_gles2, {Kind::kiosk}) {
    const Picture picture = Picture::card({40, 70});
    const Picture expected = Picture(screen).draw(
        picture.part({0, 10, 40, 50}).transformed(WL_OUTPUT_TRANSFORM_270), fitted);
    for (const bool on_plane : {true, false}) {
        const Card card(Card::Model::scaling);
        Host host(kind, card.drives({.flags = {"--crop", "10,0,10,0", "--rotate", "90", "--filter",
                                               on_plane ? "linear" : "nearest", "--planes",
                                               on_plane ? "auto" : "off"}},
                                    on_plane ? "pixman" : "gles2"));
        Toplevel window(host.client());
        window.map_fullscreen(picture);
        if (on_plane) {
            card.expect_planes(host.client(), {primary(source, fitted)});
        }
        card.expect_screen(host.client(), expected);
    }
}

SCENARIO(planes_draw_each_mode_under_a_foreground, every_host) {
    const Card card(Card::Model::scaling);
    Host host(kind, card.drives({}));
    Client &client = host.client();
    Surface unmapped(client);
    unmapped.fit();
    client.sync();
    expect_eq(unmapped.reports().last("overlays").whole(0), 1, "overlays");

    Player player(client, source, caption);
    for (const uint32_t bars : {black, blue}) {
        const std::pair<Mode, Box> modes[] = {
            {Mode::stretch, Box::at({}, screen)}, {Mode::one_to_one, centred}, {Mode::fit, fitted}};
        for (const auto &[mode, to] : modes) {
            player.window.set_mode(mode);
            player.advance();
            const bool is_all = bars == black || mode == Mode::stretch;
            card.expect_planes(
                client, {is_all ? primary(source, to) : overlay(source, to), caption_at(caption)});
            card.expect_screen(client, player.screen(screen, to, Filter::nearest, bars));
            expect_shown(player.window, is_all ? on_primary : on_overlay);
            expect_shown(player.caption, on_overlay);
        }
        expect_steady_frames([&] { player.advance(); }, card.probe, &probe_counts::kernel_commits);
        host.run({"wlfitctl", "set", "background=#0000ff"});
    }

    // Nothing that an earlier DRM master left on an overlay can last.
    card.take_requests();
    player.advance();
    const Properties all = card.lit("overlay", true);
    const std::vector<Request> requests = card.take_requests();
    expect_eq<int64_t>(std::ranges::count_if(
                           requests.at(0).objects,
                           [&](const auto &object) { return object.second.size() == all.size(); }),
                       2, "planes with every property written");

    // A capture takes both off their planes, and they return. Unscaled, each way looks the same.
    player.window.set_mode(Mode::one_to_one);
    player.advance();
    const Picture expected = player.screen(screen, centred, Filter::nearest, blue);
    Checksums checksums;
    checksums.wait_for(expected);
    expect_same(host.screenshot(), expected);
    card.expect_planes(client, {});
    card.expect_planes(client, {overlay(source, centred), caption_at(caption)});
    usleep(50'000);
    checksums.expect_only(expected);
}

SCENARIO(a_device_that_cannot_scale_is_asked_once, {Kind::kiosk}) {
    constexpr PixelSize size{320, 240};
    constexpr Box in_bar{0, 200, 10, 20};
    const Card card(Card::Model::stock);
    Host host(kind, card.drives({.output = size, .flags = {"--mode", "one-to-one"}}));
    Player player(host.client(), source, in_bar);
    card.expect_planes(host.client(), {primary(source, {135, 100, 50, 40}), caption_at(in_bar)});
    Checksums().wait_for(player.screen(size, {135, 100, 50, 40}));

    host.run({"wlfitctl", "set", "mode=fit"});
    expect_reason(host, 0, "the device refused it");
    card.expect_planes(host.client(), {caption_at(in_bar)});
    const int64_t tests = card.probe->counts.kernel_tests;
    player.advance(4);
    expect_eq(card.probe->counts.kernel_tests, tests, "tests in the kernel");
    expect_same(host.screenshot(), player.screen(size, {10, 0, 300, 240}), 2);
}

SCENARIO(a_failed_commit_costs_no_frame, {Kind::sway}) {
    const Card card(Card::Model::scaling);
    Host host(kind, card.drives({.flags = {"--mode", "one-to-one"}}));
    Player player(host.client(), source, caption);
    const Planes both{primary(source, centred), caption_at(caption)};
    card.expect_planes(host.client(), both);
    card.expect_screen(host.client(), player.screen(screen, centred));

    Checksums checksums;
    const Picture before = player.screen(screen, centred);
    card.probe->commits_that_fail = 1;
    player.advance();
    expect_eq(card.probe->commits_that_fail, 0, "failures to come");
    checksums.expect_in_order({before, player.screen(screen, centred)});
    expect_eq(card.planes(), {}, "what is on planes");
    host.client().wait_for("planes again", [&] {
        player.window.commit_and_wait();
        return card.planes() == both;
    });
}

SCENARIO(nearest_is_asked_of_a_plane_and_then_given_back, {Kind::cage}) {
    const Card card(Card::Model::scaling);
    Host host(kind, card.drives({.flags = {"--mode", "integer"}}));
    Toplevel window(host.client());
    window.map_fullscreen(Picture::card(source));
    card.expect_planes(host.client(), {primary(source, fitted)});
    expect_eq<uint64_t>(card.lit("primary").at("SCALING_FILTER"), 1, "the filter");
    window.unmap();
    card.expect_planes(host.client(), {});
    expect_eq<uint64_t>(card.lit("primary").at("SCALING_FILTER"), 0, "the filter");
    expect_eq<uint64_t>(card.lit("primary").at("COLOR_ENCODING"), 1, "the driver's BT.709");
}

SCENARIO(a_host_that_tears_keeps_the_primary_plane, {Kind::sway}) {
    const Card card(Card::Model::scaling);
    Host host(kind, card.drives({.sway_config = "output * allow_tearing yes\n"
                                                "for_window [all] allow_tearing yes\n"}));
    const auto expect_torn = [&](Surface &window, const Planes &planes) {
        for (uint32_t i = 0; i < 4; i++) {
            window.attach(Picture::card(source, i));
            window.commit_and_wait();
        }
        card.expect_planes(host.client(), planes);
        expect((card.take_requests().back().flags & DRM_MODE_PAGE_FLIP_ASYNC) != 0, "tearing");
    };
    Toplevel alone(host.client());
    alone.map_fullscreen(Picture::card(source));
    expect_torn(alone, {primary(source, fitted)});
    alone.unmap();

    Player player(host.client(), source, caption);
    expect_torn(player.window, {});
    expect_reason(host, 0, "the compositor asks for tearing");
}

// On this model a cursor plane starts under the overlays.
SCENARIO(a_hardware_cursor_stays_above_the_planes, {Kind::sway, Kind::kiosk}) {
    const Card card(Card::Model::scaling, "like=msm");
    Host host(kind, card.drives({.environment = {{"RIG_SHOW_CURSOR", "1"}}}));
    Client &client = host.client();
    Player player(client, source, caption);
    const Arrow arrow(host, {40, 40});
    for (const PixelPoint at : {PixelPoint{40, 50}, PixelPoint{30, 86}}) {
        host.move_pointer(same_in<LayoutSpace>(fractional(at)));
        card.expect_planes(client, {primary(source, fitted),
                                    {"cursor", "AR24", {0, 0, 32, 32}, Box::at(at, {32, 32})},
                                    caption_at(caption)});
        card.expect_screen(
            client,
            player.screen(screen, fitted, Filter::nearest).fill(Box::at(at, {8, 8}), white));
    }
    expect_steady_frames([&] { player.advance(); }, card.probe, &probe_counts::kernel_commits);
}

} // namespace
} // namespace wlfit::test
