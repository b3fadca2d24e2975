#include "rules/decision.hpp"
#include "support/check.hpp"

namespace wlfit::test {
namespace {

constexpr LayoutSize own{640, 480};
constexpr LayoutSize screen{1920, 1080};
constexpr Configure fullscreen{.size = screen, .fullscreen = true};
constexpr Configure maximized{.size = screen, .maximized = true};
constexpr Configure tiled{.size = screen, .tiled = true};

TEST(only_a_window_that_fills_the_screen_at_another_size_is_scaled_unasked) {
    expect_eq(decide({}, fullscreen, own).style.mode, Mode::fit);
    expect_eq(decide({}, maximized, own).style.mode, Mode::fit);
    expect(!decide({}, fullscreen, screen).scaled(), "an obedient window left alone");
    expect(!decide({}, {.fullscreen = true}, own).scaled(), "a window that may choose left alone");
    expect(!decide({.launcher = {.mode = Mode::fill, .size = own}}, tiled, own).scaled(),
           "a tile left alone");
    expect(!decide({.scale_maximized = false}, maximized, own).scaled(),
           "sway's old tiles left alone");
}

TEST(a_window_that_is_named_is_scaled_anywhere) {
    for (const SettingSources &sources :
         {SettingSources{.control = Settings{}}, SettingSources{.rule = RuleMatch{}},
          SettingSources{.client = {.mode = Mode::fit}}}) {
        expect_eq(decide(sources, tiled, own).box, screen);
        expect_eq(decide(sources, {}, own).box, own);
        expect(decide(sources, {}, own).scaled(), "a floating window scaled");
    }
}

TEST(each_setting_comes_from_the_first_source_that_has_it) {
    SettingSources sources{
        .control = Settings{.mode = Mode::stretch},
        .rule = RuleMatch{{.mode = Mode::fill, .filter = Filter::sharp}},
        .client = {.mode = Mode::integer, .align_x = Align::min, .filter = Filter::nearest},
        .launcher = {.mode = Mode::one_to_one, .align_x = Align::max, .align_y = Align::max},
        .defaults = {.mode = Mode::off, .align_y = Align::min, .background = Color{1, 2, 3}}};
    expect(decide(sources, fullscreen, own).style ==
               Style{Mode::stretch, {Align::min, Align::max}, Filter::sharp, Color{1, 2, 3}},
           "one setting from each");
    const auto expect_mode = [&](Mode mode, Chooser chooser) {
        expect_eq(decide(sources, fullscreen, own).style.mode, mode);
        expect_eq(decide(sources, fullscreen, own).chooser, chooser);
    };
    expect_mode(Mode::stretch, Chooser::control);
    sources.control.reset();
    expect_mode(Mode::fill, Chooser::rule);
    sources.rule.reset();
    expect_mode(Mode::integer, Chooser::client);
    sources.client = {};
    expect_mode(Mode::one_to_one, Chooser::launcher);
    sources.launcher = {};
    expect_mode(Mode::off, Chooser::fallback);
}

TEST(a_clients_target_never_changes_a_size_that_the_host_dictates) {
    const SettingSources sources{.client = {.mode = Mode::fit},
                                 .client_target = LayoutSize{3000, 500}};
    for (const Configure &configure : {fullscreen, maximized, tiled}) {
        expect_eq(decide(sources, configure, own).box, screen);
    }
    expect_eq(decide(sources, {.size = screen}, own).box, {3000, 500});
}

TEST(a_launch_ranks_between_wlfitctl_and_the_rules) {
    SettingSources sources{.control = Settings{.mode = Mode::stretch},
                           .launch = Settings{.mode = Mode::fill, .zoom = 2},
                           .rule = RuleMatch{{.mode = Mode::integer, .zoom = 3}}};
    expect_eq(decide(sources, {}, own).style.mode, Mode::stretch);
    expect_eq(decide(sources, {}, own).box, {1280, 960});
    sources.control.reset();
    expect_eq(decide(sources, {}, own).chooser, Chooser::launch);
}

TEST(flags_that_size_crop_or_turn_reach_the_windows_that_fill_the_screen) {
    for (const Settings &flags : {Settings{.zoom = 2}, Settings{.crop = Margins{1, 0, 0, 0}},
                                  Settings{.rotate = Transform::turn_180}}) {
        expect(decide({.launcher = flags}, fullscreen, screen).scaled(),
               "a fullscreen window scaled");
        expect(!decide({.launcher = flags}, tiled, screen).scaled(), "a tile left alone");
        expect(decide({.launcher = flags, .names_all = true}, tiled, screen).scaled(),
               "a tile scaled with --all");
    }
    const Settings idle{
        .margins = Margins{9, 9, 9, 9}, .zoom = 1, .rotate = Transform::normal, .max_scale = 2};
    expect(!decide({.launcher = idle}, fullscreen, screen).scaled(),
           "an obedient window left alone");
}

TEST(a_dialog_takes_its_parents_look_and_not_its_programs_settings) {
    const Settings program{.filter = Filter::linear,
                           .size = own,
                           .aspect = Aspect{1, 1},
                           .margins = Margins{9, 9, 9, 9},
                           .zoom = 5,
                           .crop = Margins{9, 9, 9, 9},
                           .max_scale = 1,
                           .fullscreen = true,
                           .confine = true};
    SettingSources sources{
        .rule = RuleMatch{program},
        .parent = ParentWindow{
            .is_scaled = true, .factor = 2.25, .filter = Filter::sharp, .output = screen}};
    const Decision dialog = decide(sources, {}, {200, 100});
    expect_eq(dialog.box, {450, 225});
    expect(dialog.style == Style{.filter = Filter::sharp}, "nothing but its parent's filter");
    expect(!dialog.pin && !dialog.confines && !dialog.settings.fullscreen,
           "none of the program's settings");
    expect_eq(decide(sources, {}, {3840, 100}).box, {1920, 50});

    sources.parent->rotation = Transform::turn_90;
    expect_eq(decide(sources, {}, {1080, 100}).box, {100, 1080});
    sources.parent = ParentWindow{.output = screen};
    expect(!decide(sources, {}, {3840, 100}).scaled(),
           "the dialog of an unscaled window left alone");
    sources.rule->by_title = true;
    expect(decide(sources, {}, {200, 100}).pin == own, "a rule by title to reach it");
}

} // namespace
} // namespace wlfit::test
