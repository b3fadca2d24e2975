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

} // namespace
} // namespace wlfit::test
