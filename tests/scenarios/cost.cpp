// Cost, by counting; and windows that are not scaled.
#include "support/host.hpp"
#include "support/pointer.hpp"

#include <unistd.h>

namespace wlfit::test {
namespace {

// Frames come by a timer of 16 ms. However late the host runs, it serves a timer that is due before
// it has answered the round trips of take_frames.
std::vector<Frame> frames_until_quiet(Host &host) {
    std::vector<Frame> all;
    for (int round = 0; round < 20; round++) {
        usleep(100'000);
        std::vector<Frame> frames = host.take_frames();
        if (frames.empty()) {
            return all;
        }
        all.insert(all.end(), frames.begin(), frames.end());
    }
    fail_test("the host never stops repainting");
}

SCENARIO(an_idle_scaled_window_causes_no_repaint, every_host) {
    for (const auto &[scale, filter] : {std::pair{1.0, "detail"}, {1.4, "linear"}}) {
        Host host(kind, {.scale = scale,
                         .flags = {"--filter", filter},
                         .sway_config = "for_window [app_id=test] opacity 0.9"});
        Toplevel window(host.client());
        Subsurface panel(window, 10, 10);
        wlfit_surface_v1_set_foreground(panel.fit(), 1);
        panel.show(Picture({100, 30}, 0x80008000));
        window.map_fullscreen(Picture::card({320, 240}));
        host.record(false);
        frames_until_quiet(host);

        // Nor does a commit that changes nothing, or the end of a frame that something else caused.
        window.commit();
        expect_eq<size_t>(frames_until_quiet(host).size(), 0, "frames after an empty commit");
        window.commit_and_wait();
        const std::vector<Frame> frames = frames_until_quiet(host);
        expect_eq<size_t>(frames.size(), 1, "frames for one frame callback");
        expect_eq<int64_t>(frames[0].damaged_pixels, 0, "damaged pixels");
    }
}

SCENARIO(damage_of_20x20_at_three_times_the_size_repaints_about_60x60, every_host) {
    Host host(kind, {.flags = {"--filter", "nearest"}});
    Toplevel window(host.client());
    Picture picture = Picture::card({320, 240});
    window.map_fullscreen(picture);
    host.record(false);
    frames_until_quiet(host);

    const Box change{100, 50, 20, 20};
    window.attach(picture.fill(change, white), change);
    window.commit();
    const std::vector<Frame> frames = frames_until_quiet(host);
    expect_eq<size_t>(frames.size(), 1, "frames");
    // A linear filter reaches half a source pixel further on each side.
    expect(frames[0].damaged_pixels >= 60L * 60 && frames[0].damaged_pixels <= 64L * 64,
           text("60x60 to 64x64 damaged pixels, not ", frames[0].damaged_pixels));
    host.expect_screen(Picture({1280, 720}).draw(picture, {160, 0, 960, 720}));
}

struct Observed {
    std::vector<Picture> screens;
    std::string events;
};

// A window that obeys, with a shadow, a subsurface and a popup: fullscreen, and then not.
Observed use_unscaled_windows(Kind kind, bool bare) {
    Host host(
        kind,
        {.scale = 1.5, .flags = {"--mode", "stretch", "--background", "#ff0000"}, .bare = bare});
    Observed observed;
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.obey([&](PixelSize size) {
        xdg_surface_set_window_geometry(window.base, 8, 8, clamp_to_int32(size.width),
                                        clamp_to_int32(size.height));
        return Picture::card({size.width + 16, size.height + 16});
    });
    Subsurface child(window, 30, 40);
    child.show(Picture({90, 50}, 0x80000080));
    window.map_fullscreen(Picture::card({100, 100}));
    Popup popup(window, {200, 100, 120, 80});
    popup.map(Picture::card({120, 80}, 2));
    observed.screens.push_back(host.screenshot());
    for (const LayoutPosition point : {LayoutPosition{500, 300}, {50, 50}, {220, 120}}) {
        host.click(point);
        observed.events +=
            text(pointer.focus == window.proxy, pointer.focus == child.proxy, pointer.position);
    }
    if (kind != Kind::cage) {
        xdg_popup_destroy(popup.role);
        xdg_toplevel_unset_fullscreen(window.role);
        host.client().wait_for(
            "a window", [&] { return !window.is_configured(XDG_TOPLEVEL_STATE_FULLSCREEN); });
        window.commit_and_wait();
        window.commit_and_wait();
        observed.screens.push_back(host.screenshot());
    }
    observed.events += text(pointer.log().count("button"), " buttons");
    return observed;
}

SCENARIO(unscaled_windows_are_what_the_bare_host_draws, {Kind::sway, Kind::labwc, Kind::cage}) {
    const Observed bare = use_unscaled_windows(kind, true);
    const Observed with_plugin = use_unscaled_windows(kind, false);
    for (size_t i = 0; i < bare.screens.size(); i++) {
        expect(!extents_on(bare.screens[i], black).empty(), "a window in the bare host");
        expect_same(with_plugin.screens[i], bare.screens[i]);
    }
    expect_eq(with_plugin.events, bare.events, "what the client was sent");
}

SCENARIO(an_unscaled_window_gets_the_same_configure_events, {Kind::sway, Kind::labwc, Kind::cage}) {
    const auto configures = [&](bool bare) {
        Host host(kind, {.bare = bare});
        Toplevel window(host.client());
        window.obey([](PixelSize size) { return Picture(size, green); });
        window.map_fullscreen(Picture({100, 100}, green));
        host.set_output({1000, 600});
        window.commit_and_wait();
        std::string all;
        for (const Event &event : host.client().log(window.role)) {
            all += text(event.name, ' ', event.whole(0), 'x', event.whole(1), '\n');
        }
        return all;
    };
    expect_eq(configures(false), configures(true), "the configure events");
}

SCENARIO(mode_off_leaves_a_fullscreen_window_alone, every_host) {
    Host host(kind, {.flags = {"--mode", "off"}});
    Toplevel window(host.client());
    const Picture card = Picture::card({320, 240});
    window.map_fullscreen(card);
    const Picture screen = host.screenshot();
    expect_same(screen.part(extents_on(screen, black)), card);
}

SCENARIO(the_hosts_children_do_not_inherit_the_plugin, {Kind::sway, Kind::labwc, Kind::cage}) {
    Host host(kind, {.flags = {"--mode", "fill", "--verbose"}});
    for (const char *trace : {"libwlfit", "WLFIT_OPTION", "WLR_DRM_FORCE_LIBLIFTOFF"}) {
        expect(host.child_environment().find(trace) == std::string::npos, text("no ", trace));
    }
}

} // namespace
} // namespace wlfit::test
