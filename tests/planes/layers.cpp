// Every picture that an output with layers shows.
#include "planes/player.hpp"
#include "support/pointer.hpp"

#define namespace name_space // NOLINT(clang-diagnostic-keyword-macro): a parameter's name
#include "wlr-layer-shell-unstable-v1-client-protocol.h"
#undef namespace

#include <cstring>

#include <chrono>

#include <unistd.h>

namespace wlfit::test {
namespace {

constexpr PixelSize screen{LAYERED_WIDTH, LAYERED_HEIGHT};
constexpr PixelSize source{80, 80};
constexpr Box fitted{40, 0, 240, 240};
constexpr Box across_bar_and_content{20, 200, 100, 20};
constexpr Box in_bar{4, 200, 30, 20};
// The output scales with pixman, whose seven-bit weights are off by up to 255/128 on each axis, and
// which then rounds down.
constexpr int tolerance = 5;

class LayeredHost {
public:
    explicit LayeredHost(Kind kind, int planes = 4, bool scales = true, Setup setup = {})
        : host(kind, prepare(planes, scales, std::move(setup))) {}

    ~LayeredHost() noexcept(false) {
        if (std::uncaught_exceptions() == 0) {
            expect_eq<int64_t>(probe->counts.commits_that_forgot_layers, 0, "forgetful commits");
            expect_eq<int64_t>(probe->counts.buffers_written_on_screen, 0, "buffers overwritten");
        }
    }

    // Those shown since the last call.
    std::vector<Picture> take_pictures() {
        host.client().sync();
        const std::string all = contents_of(probe.path("screen"));
        constexpr size_t bytes = screen.width * screen.height * 4;
        std::vector<Picture> pictures;
        for (; taken_ + bytes <= all.size(); taken_ += bytes) {
            memcpy(pictures.emplace_back(screen).data(), all.data() + taken_, bytes);
        }
        return pictures;
    }

    void expect_only(const Picture &expected, Where where = Where::current()) {
        const std::vector<Picture> pictures = take_pictures();
        expect(!pictures.empty(), "a frame", where);
        for (const Picture &picture : pictures) {
            expect_same(picture, expected, tolerance, where);
        }
    }

    void expect_last(const Picture &expected, Where where = Where::current()) {
        Picture last(screen);
        eventually([&] {
            for (const Picture &picture : take_pictures()) {
                last = picture;
            }
            return difference(last, expected, tolerance).empty();
        });
        expect_same(last, expected, tolerance, where);
    }

    void expect_layers(int count, Where where = Where::current()) {
        host.client().wait_for(
            text(count, " layers on screen"), [&] { return probe->layers_on_screen == count; },
            where);
    }

    // Each frame shown meanwhile must be the player's old picture or its new one, in that order.
    void play(Player &player, int frames, Where where = Where::current()) {
        for (int i = 0; i < frames; i++) {
            const Picture before = player.screen(screen, fitted);
            player.advance();
            const Picture after = player.screen(screen, fitted);
            std::vector<Picture> pictures = take_pictures();
            pictures.erase(pictures.begin(), std::ranges::find_if(pictures, [&](const Picture &it) {
                               return !difference(it, before, tolerance).empty();
                           }));
            expect(!pictures.empty(), "the new picture", where);
            for (const Picture &picture : pictures) {
                expect_same(picture, after, tolerance, where);
            }
        }
    }

    Probe probe;
    Host host;

private:
    Setup prepare(int planes, bool scales, Setup setup) const {
        probe->planes = planes;
        probe->scales = scales ? 1 : 0;
        std::ofstream(probe.path("screen")).flush();
        setup.flags.insert(setup.flags.begin(), {"--planes", "always"});
        setup.environment.insert(
            {{"WLR_HEADLESS_OUTPUTS", "0"}, {"LAYERED_OUTPUT", probe.path("screen")}});
        return probe.added_to(std::move(setup));
    }

    size_t taken_ = 0;
};

// With both its surfaces on planes.
struct Offloaded {
    explicit Offloaded(Kind kind, Setup setup = {})
        : layered(kind, 4, true, std::move(setup)),
          player(layered.host.client(), source, across_bar_and_content) {
        settle();
        layered.expect_last(picture());
    }

    void settle(Where where = Where::current()) {
        expect_shown(player.window, on_overlay, where);
        expect_shown(player.caption, on_overlay, where);
        layered.expect_layers(2, where);
    }
    Picture picture() const { return player.screen(screen, fitted); }

    LayeredHost layered;
    Player player;
};

SCENARIO(layers_steady_frames_paint_nothing_and_commit_once, every_host) {
    Offloaded it(kind, {.flags = {"--verbose"}});
    it.layered.play(it.player, 5);
    expect_steady_frames([&] { it.player.advance(); }, it.layered.probe, &probe_counts::commits);
    it.layered.expect_last(it.picture());

    expect_eq(it.player.window.reports().last("overlays").whole(0), 1, "overlays");
    expect_reason(it.layered.host, 0, "a copy at source size is on a plane");
    expect_contains(it.layered.host.log(), "content overlay (a copy at source size is on a plane); "
                                           "foreground overlay (a copy at source size");
}

SCENARIO(layers_a_capture_has_the_content_and_no_frame_is_wrong_around_it, every_host) {
    Offloaded it(kind);
    expect_same(capture_composited(it.layered.host, it.player.window), it.picture(), tolerance);
    it.settle();
    it.layered.expect_only(it.picture());

    expect_same(it.layered.host.screenshot(), it.picture(), tolerance);
    eventually([&] {
        it.layered.play(it.player, 1);
        return it.layered.probe->layers_on_screen == 2;
    });
    it.layered.play(it.player, 4);
    it.settle();
}

SCENARIO(layers_a_refused_scale_is_composited_and_not_tried_again, every_host) {
    LayeredHost layered(kind, 4, false);
    Player player(layered.host.client(), source, across_bar_and_content);
    expect_reason(layered.host, 0, "the device refused it");
    expect_shown(player.caption, on_overlay);
    layered.expect_last(player.screen(screen, fitted));
    const int64_t refusals = layered.probe->counts.refused_layers;
    layered.play(player, 30);
    expect_eq(layered.probe->counts.refused_layers, refusals, "refusals");

    layered.host.run({"wlfitctl", "set", "mode=one-to-one"});
    expect_shown(player.window, on_overlay);
    layered.expect_last(player.screen(screen, {120, 80, 80, 80}));
}

SCENARIO(layers_a_device_with_one_plane_or_none_shows_every_frame, {Kind::kiosk}) {
    for (const int planes : {0, 1}) {
        for (const Box &caption : {in_bar, across_bar_and_content}) {
            LayeredHost layered(kind, planes);
            Player player(layered.host.client(), source, caption);
            layered.expect_last(player.screen(screen, fitted));
            layered.play(player, 20);
            layered.expect_layers(planes);
        }
    }
}

SCENARIO(layers_a_failed_commit_is_composited_at_once_and_backs_off, every_host) {
    Offloaded it(kind);
    const auto start = std::chrono::steady_clock::now();
    it.layered.probe->fails_with_layers = 1;
    it.player.advance();
    it.layered.expect_last(it.picture());
    it.layered.play(it.player, 10);
    const auto seconds = (std::chrono::steady_clock::now() - start) / std::chrono::seconds(1);
    expect(it.layered.probe->counts.failed_commits <= 1 + seconds, "a second between failures");
    expect_reason(it.layered.host, 0, "a commit with planes failed");

    it.layered.probe->fails_with_layers = 0;
    eventually([&] {
        it.layered.play(it.player, 1);
        return it.layered.probe->layers_on_screen == 2;
    });
    it.settle();
}

SCENARIO(layers_a_still_window_returns_to_planes_after_frames_that_configure, {Kind::kiosk}) {
    Offloaded it(kind);
    it.layered.probe->commits_that_configure = 2;
    it.player.window.commit_and_wait();
    it.layered.host.client().wait_for(
        "both frames", [&] { return it.layered.probe->commits_that_configure == 0; });
    it.settle();
    it.layered.expect_only(it.picture());

    // A host that configures in every frame is not kept drawing.
    it.layered.probe->commits_that_configure = 100;
    it.player.window.commit_and_wait();
    usleep(300'000);
    const int frames = 100 - it.layered.probe->commits_that_configure;
    // An earlier retry may still have been due.
    expect(frames <= 5, text("two frames and at most three retries, not ", frames));
}

SCENARIO(layers_only_damage_is_copied, {Kind::kiosk}) {
    Offloaded it(kind);
    Picture &content = it.player.content;
    const auto show = [&](const Picture &picture, const Box &damage) {
        it.player.window.attach(picture, damage);
        it.player.window.commit_and_wait();
    };
    for (int i = 0; i < 6; i++) {
        show(content.fill({10L * i, 0, 5, 5}, red), {10L * i, 0, 5, 5});
    }
    // What a client changes without saying so shows whether it was copied.
    const Box damage{30, 30, 20, 20};
    show(Picture(content.fill(damage, white)).fill({0, 60, 80, 20}, blue), damage);
    it.layered.expect_last(it.picture());
}

SCENARIO(layers_a_popup_is_never_covered, every_host) {
    Offloaded it(kind);
    Popup popup(it.player.window, {10, 10, 20, 20});
    popup.map(Picture({20, 20}, red));
    it.layered.expect_last(it.picture().fill({70, 30, 60, 60}, red));
    expect_reason(it.layered.host, 0, "something composited is above it");
    popup.unmap();
    it.settle();
    it.layered.expect_last(it.picture());
}

SCENARIO(layers_a_notification_is_never_covered, desktops) {
    Offloaded it(kind);
    Client &client = it.layered.host.client();
    Surface note(client);
    auto *layer = client.watch(zwlr_layer_shell_v1_get_layer_surface(
        client.global<zwlr_layer_shell_v1>(zwlr_layer_shell_v1_interface), note.proxy, nullptr,
        ZWLR_LAYER_SHELL_V1_LAYER_OVERLAY, "note"));
    zwlr_layer_surface_v1_set_size(layer, 60, 20);
    note.commit();
    zwlr_layer_surface_v1_ack_configure(layer, client.log(layer).last("configure").serial());
    it.layered.take_pictures();
    note.attach(Picture({60, 20}, green));
    note.commit_and_wait();
    it.layered.expect_last(it.picture().fill({130, 110, 60, 20}, green));
    expect_shown(it.player.window, composited);
    expect_shown(it.player.caption, on_overlay);
}

SCENARIO(layers_a_software_cursor_costs_a_surface_its_plane_only_while_over_it, every_host) {
    LayeredHost layered(kind, 4, true, {.environment = {{"RIG_SHOW_CURSOR", "1"}}});
    Player player(layered.host.client(), source, in_bar);
    Pointer pointer(layered.host.client());
    Surface arrow(layered.host.client());
    for (const PixelPoint at : {PixelPoint{150, 100}, PixelPoint{10, 205}, PixelPoint{20, 205}}) {
        layered.host.move_pointer(same_in<LayoutSpace>(fractional(at)));
        wl_pointer_set_cursor(pointer.proxy, pointer.log().last("enter").serial(), arrow.proxy, 0,
                              0);
        arrow.show(Picture({8, 8}, white));
        const bool is_over_content = at.x > fitted.x;
        expect_reason(layered.host, is_over_content ? 0 : 1,
                      "a cursor drawn in software is over it");
        expect_shown(player.window, is_over_content ? composited : on_overlay);
        expect_shown(player.caption, is_over_content ? on_overlay : composited);
        layered.expect_last(player.screen(screen, fitted).fill(Box::at(at, {8, 8}), white));
    }
}

SCENARIO(layers_the_lock_screen_is_never_covered, desktops) {
    Offloaded it(kind);
    ScreenLock lock(it.layered.host, screen, blue);
    expect_eq(it.layered.probe->layers_on_screen, 0, "layers under the lock");
    it.layered.expect_last(Picture(screen, blue));
    it.player.window.show(it.player.content);
    usleep(300'000);
    for (const Picture &picture : it.layered.take_pictures()) {
        expect_same(picture, Picture(screen, blue));
    }
    lock.unlock();
    it.settle();
    it.layered.expect_last(it.picture());
}

SCENARIO(layers_a_host_that_alters_the_frame_gets_no_planes, {Kind::labwc}) {
    // The same switch of the scene that labwc's magnifier throws.
    LayeredHost layered(kind, 4, true,
                        {.environment = {{"WLR_SCENE_DISABLE_DIRECT_SCANOUT", "1"}}});
    Player player(layered.host.client(), source, in_bar);
    expect_reason(layered.host, 0, "the compositor alters the whole frame");
    layered.expect_layers(0);
}

SCENARIO(layers_sway_rearranges_and_fades_with_no_missing_frame, {Kind::sway}) {
    Offloaded it(kind);
    it.player.window.set_mode(Mode::fit);
    it.player.window.commit();
    // sway shows its copy for as long as it waits for the window.
    it.player.window.answers = false;
    it.layered.host.run({"swaymsg", "gaps inner all set 20, fullscreen disable"});
    usleep(300'000);
    expect_shown(it.player.window, on_overlay);
    it.layered.host.run({"swaymsg", "opacity 0.5"});
    it.player.advance();
    expect_reason(it.layered.host, 0, "it has an opacity");
    for (const Picture &picture : it.layered.take_pictures()) {
        expect(!extents_on(picture.part({0, 0, 320, 190}), black).empty(), "the window on screen");
    }
}

SCENARIO(layers_a_filter_that_a_plane_lacks_is_composited, {Kind::kiosk}) {
    Offloaded it(kind);
    for (const Filter filter : {Filter::nearest, Filter::sharp}) {
        it.player.window.set_filter(filter);
        it.player.window.commit_and_wait();
        expect_reason(it.layered.host, 0, "a plane cannot apply its filter");
        const std::vector<Picture> pictures = it.layered.take_pictures();
        expect_same(pictures.at(pictures.size() - 1).part({0, 0, 320, 200}),
                    Picture({320, 200}).draw(it.player.content, fitted));
    }
    it.player.window.set_mode(Mode::one_to_one);
    it.player.window.commit();
    expect_shown(it.player.window, on_overlay);
}

SCENARIO(layers_crops_turns_and_new_bars_look_the_same_on_a_plane, {Kind::kiosk}) {
    Offloaded it(kind);
    Player &player = it.player;
    const Picture whole = player.content;
    player.window.set_source({20, 10, 40, 40});
    player.content = whole.part({20, 10, 40, 40});
    player.window.commit_and_wait();
    usleep(200'000);
    it.settle();
    it.layered.expect_last(it.picture());

    it.layered.host.run({"wlfitctl", "set", "background=#ff0000"});
    it.layered.expect_last(Picture(screen, red)
                               .draw(player.content, fitted, Filter::linear)
                               .draw(Picture({100, 20}, 0x80206040), across_bar_and_content));
    it.layered.host.run({"wlfitctl", "reset"});

    it.layered.host.set_output(screen, 1, 1);
    it.settle();
    it.layered.expect_last(player.screen({240, 320}, {0, 40, 240, 240}).transformed(1));
}

SCENARIO(layers_presentation_feedback_and_releases_go_on, {Kind::kiosk, Kind::sway, Kind::labwc}) {
    Offloaded it(kind);
    Client &client = it.layered.host.client();
    wl_buffer *previous = nullptr;
    for (int i = 0; i < 5; i++) {
        const Log &feedback = presentation_feedback(it.player.window);
        wl_buffer *buffer = it.player.window.attach(it.player.content).proxy;
        it.player.window.commit_and_wait();
        client.wait_for("feedback", [&] { return feedback.count("presented") == 1; });
        expect(previous == nullptr || client.log(previous).count("release") == 1, "a release");
        previous = buffer;
    }
    it.settle();
}

SCENARIO(layers_a_buffer_that_cannot_be_had_is_not_asked_for_in_every_frame, {Kind::kiosk}) {
    LayeredHost layered(kind);
    layered.probe->refused_width = source.width + 2; // with its border
    Player player(layered.host.client(), source, across_bar_and_content);
    expect_reason(layered.host, 0, "no scan-out buffer could be made");
    layered.take_pictures();
    constexpr int frames = 30;
    layered.play(player, frames);
    // The rests double, so this holds however slow the frames are.
    expect(layered.probe->counts.refused_buffers < frames / 3, "few tries");
}

// These two hosts destroy the renderer as soon as they hear of it.
SCENARIO(layers_a_gpu_reset_during_a_copy_costs_only_that_frame, desktops) {
    Offloaded it(kind, with_freed_memory_overwritten());
    it.layered.probe->passes_that_reset = 1;
    it.player.advance();
    expect_eq(it.layered.probe->passes_that_reset, 0, "resets to come");
    expect_eq<int64_t>(it.layered.probe->counts.destroyed_renderers, 1, "destroyed renderers");
    eventually([&] {
        it.player.advance();
        return it.layered.probe->layers_on_screen == 2;
    });
    it.settle();
    it.layered.expect_last(it.picture());
}

SCENARIO(layers_a_client_that_dies_leaves_no_plane, every_host) {
    LayeredHost layered(kind);
    {
        Client client(layered.host.socket());
        Player player(client, source, across_bar_and_content);
        expect_shown(player.window, on_overlay);
    }
    layered.expect_layers(0);
    layered.expect_last(Picture(screen));
}

} // namespace
} // namespace wlfit::test
