// Changes are followed with no wrong frame in between: every frame that the host commits is the
// picture before or the picture after.
#include "support/host.hpp"
#include "support/surfaces.hpp"

namespace wlfit::test {
namespace {

const Setup nearest{.flags = {"--filter", "nearest", "--background", "#204060"}};
const Picture card = Picture::card({320, 240});

Picture fitted(PixelSize output, const Box &content, const Picture &picture = card) {
    return Picture(output, 0xff204060).draw(picture, content);
}

// With no picture given, the one after is the first that differs. `meanwhile` may come between.
void expect_clean_change(Host &host, const std::function<void()> &change,
                         const std::optional<Picture> &expected,
                         const std::optional<Picture> &meanwhile = std::nullopt,
                         Where where = Where::current()) {
    const Picture before = host.screenshot();
    host.record(true);
    change();
    Picture after;
    if (expected) {
        host.expect_screen(after = *expected, 0, "", where);
    } else {
        host.client().wait_for("a change",
                               [&] { return !difference(host.screenshot(), before).empty(); });
        after = host.screenshot();
    }
    // A few more frames, in case it changes back.
    for (int frame = 0; frame < 3; frame++) {
        host.screenshot();
    }
    bool changed = false;
    for (const Frame &frame : host.take_frames()) {
        changed = changed || (!difference(frame.picture, before).empty() &&
                              !(meanwhile && difference(frame.picture, *meanwhile).empty()));
        if (changed) {
            expect_same(frame.picture, after, 0, where);
        }
    }
    expect(changed, "a frame with the change", where);
}

void change_modes(Host &host) {
    expect_clean_change(
        host, [&] { host.set_output({1000, 900}); }, fitted({1000, 900}, {0, 75, 1000, 750}));
    expect_clean_change(
        host, [&] { host.set_output({800, 480}); }, fitted({800, 480}, {80, 0, 640, 480}));
    expect_clean_change(
        host, [&] { host.set_output({1601, 960}, 2); }, fitted({1601, 960}, {160, 0, 1280, 960}));
    expect_clean_change(
        host, [&] { host.set_output({1200, 960}, 1, 1); },
        fitted({960, 1200}, {0, 240, 960, 720}).transformed(1));
}

SCENARIO(a_new_output_mode_shows_the_new_picture_from_its_first_frame, every_host) {
    Host host(kind, nearest);
    Toplevel window(host.client());
    window.map_fullscreen(card);
    change_modes(host);
}

SCENARIO(a_new_output_mode_needs_no_answer_from_the_client, every_host) {
    Host host(kind, nearest);
    Toplevel window(host.client());
    window.map_fullscreen(card);
    window.answers = false;
    change_modes(host);
    // Longer than any host waits for an answer.
    const Picture settled = host.screenshot();
    for (int frame = 0; frame < 40; frame++) {
        expect_same(host.screenshot(), settled);
    }
}

SCENARIO(a_new_buffer_size_shows_with_its_mapping, every_host) {
    Host host(kind, nearest);
    Toplevel window(host.client());
    window.map_fullscreen(card);
    const Picture wide = Picture::card({256, 80});
    const Picture whole = Picture::card({1280, 720});
    expect_clean_change(
        host, [&] { window.show(wide); }, fitted({1280, 720}, {0, 160, 1280, 400}, wide));
    expect_clean_change(host, [&] { window.show(whole); }, whole);
    expect_clean_change(host, [&] { window.show(card); }, fitted({1280, 720}, {160, 0, 960, 720}));
}

SCENARIO(entering_and_leaving_fullscreen_shows_no_wrong_frame, desktops) {
    for (const std::string layout :
         {"", "gaps outer 10", "for_window [app_id=test] floating enable"}) {
        Setup setup = nearest;
        setup.sway_config = layout;
        // From wlroots 0.19 a lone unscaled window's buffer may be the frame, whatever its size.
        setup.environment["WLR_SCENE_DISABLE_DIRECT_SCANOUT"] = "1";
        Host host(kind, setup);
        // sway 1.12 does not wait for a tile that has the output's size already, and a window is
        // not scaled until it has answered.
        std::optional<Picture> unanswered;
        if (kind == Kind::sway && layout.empty() &&
            host.run({"sway", "-v"}).find("version 1.12") != std::string::npos) {
            unanswered = Picture({1280, 720}).draw(card, {480, 240, 320, 240});
        }
        Toplevel window(host.client());
        window.map(card);
        window.commit_and_wait();
        const Picture windowed = host.screenshot();
        for (const bool answers_leaving : {true, false}) {
            expect_clean_change(
                host, [&] { xdg_toplevel_set_fullscreen(window.role, nullptr); },
                fitted({1280, 720}, {160, 0, 960, 720}), unanswered);
            window.answers = answers_leaving;
            expect_clean_change(
                host, [&] { xdg_toplevel_unset_fullscreen(window.role); }, windowed);
        }
    }
}

SCENARIO(a_maximized_window_is_fitted, {Kind::labwc}) {
    Host host(kind, nearest);
    Toplevel window(host.client());
    window.map(card);
    expect_clean_change(
        host, [&] { xdg_toplevel_set_maximized(window.role); },
        fitted({1280, 720}, {160, 0, 960, 720}));
    expect_clean_change(
        host, [&] { host.set_output({800, 480}); }, fitted({800, 480}, {80, 0, 640, 480}));
}

SCENARIO(a_tile_that_changes_size_shows_no_wrong_frame, {Kind::sway}) {
    Host host(kind, nearest);
    Toplevel window(host.client());
    window.set_mode(Mode::fit);
    window.map(card);
    Toplevel neighbour(host.client());
    neighbour.obey([](PixelSize size) { return Picture(size, green); });
    neighbour.map(Picture({100, 100}, green));
    host.expect_screen(fitted({1280, 720}, {0, 120, 640, 480}).fill({640, 0, 640, 720}, green));
    expect_clean_change(
        host, [&] { host.run({"swaymsg", "resize set width 320 px"}); },
        fitted({1280, 720}, {0, 0, 960, 720}).fill({960, 0, 320, 720}, green));
}

// sway shows copies of its windows' nodes for as long as it waits for a slow one.
SCENARIO(the_copies_that_sway_shows_keep_bars_and_filter, {Kind::sway}) {
    Host host(kind, {.flags = {"--background", "#204060"}});
    Toplevel window(host.client());
    window.set_mode(Mode::fit);
    window.map(card);
    Toplevel neighbour(host.client());
    neighbour.map(Picture({100, 100}, green));
    neighbour.commit_and_wait();
    neighbour.answers = false;
    expect_clean_change(
        host, [&] { host.run({"swaymsg", "resize set width 320 px"}); }, std::nullopt);
}

SCENARIO(a_window_that_is_late_in_a_resize_is_never_scaled, every_host) {
    Host host(kind, nearest);
    Toplevel window(host.client());
    window.obey([](PixelSize size) { return Picture::card(size); });
    window.map_fullscreen(card);
    const Picture old = Picture::card({1280, 720});
    host.expect_screen(old);

    window.answers = false;
    host.set_output({1600, 900});
    // It goes on drawing at the old size, having answered nothing.
    window.attach(old);
    window.commit_and_wait();
    // labwc 0.20 centres it after a while.
    host.client().wait_for("the old picture, unscaled", [&] {
        const Picture screen = host.screenshot();
        const Box box = extents_on(screen, black);
        return screen.size() == PixelSize{1600, 900} && box.size() == old.size() &&
               difference(screen.part(box), old).empty();
    });
    window.acknowledge();
    window.show(Picture::card({1600, 900}));
    host.expect_screen(Picture::card({1600, 900}));
}

SCENARIO(a_window_can_be_unmapped_and_mapped_again, every_host) {
    Host host(kind, nearest);
    Toplevel window(host.client());
    for (int round = 0; round < 2; round++) {
        window.map_fullscreen(card);
        host.expect_screen(fitted({1280, 720}, {160, 0, 960, 720}));
        window.unmap();
        host.expect_screen(Picture({1280, 720}));
    }
}

// cage configures on each initial commit.
SCENARIO(a_buffer_in_the_initial_commit_does_not_freeze_the_host, {Kind::cage}) {
    if (WLROOTS_MINOR > 18) {
        puts("NOT TESTED: bare cage aborts on a request for fullscreen before the first commit");
        return;
    }
    Host host(kind, nearest);
    Toplevel window(host.client());
    window.answers = false;
    xdg_toplevel_set_fullscreen(window.role, nullptr);
    host.client().wait_for("a configure",
                           [&] { return host.client().log(window.base).count("configure") > 0; });
    window.acknowledge();
    const Picture picture = Picture::card({200, 100});
    window.show(picture);
    host.expect_screen(fitted({1280, 720}, {0, 40, 1280, 640}, picture));
}

// SDL and games resize themselves just after a change of state.
SCENARIO(a_pinned_window_that_resizes_itself_is_reminded_but_not_for_ever, every_host) {
    Host host(kind,
              {.flags = {"--size", "320x240", "--filter", "nearest", "--background", "#204060"}});
    Toplevel window(host.client());
    window.obey([](PixelSize size) { return Picture::card(size); });
    window.map_fullscreen(card);
    host.expect_screen(fitted({1280, 720}, {160, 0, 960, 720}));
    window.show(Picture({800, 450}, red));
    host.expect_screen(fitted({1280, 720}, {160, 0, 960, 720}));
    window.show(Picture({800, 450}, red));
    host.expect_screen(Picture({1280, 720}, red));
    window.commit_and_wait();
    expect_same(host.screenshot(), Picture({1280, 720}, red));
}

} // namespace
} // namespace wlfit::test
