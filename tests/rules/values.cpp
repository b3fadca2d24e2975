// Settings, options, globs and untrusted text.
#include "rules/config.hpp"
#include "rules/options.hpp"
#include "rules/setting_table.hpp"
#include "support/check.hpp"
#include "text/escape.hpp"

#include <clocale>
#include <random>

#include <fnmatch.h>

namespace wlfit::test {
namespace {

TEST(values_are_read_as_people_type_them) {
    const struct {
        const char *name;
        std::vector<const char *> spellings;
        Settings meaning;
    } rows[] = {
        {"mode", {"off", "OFF"}, {.mode = Mode::off}},
        {"mode", {"stretch"}, {.mode = Mode::stretch}},
        {"mode", {"fit", "Fit", " fit\t", "\u00a0fit"}, {.mode = Mode::fit}},
        {"mode", {"one-to-one", "One_To_One", "one to  one"}, {.mode = Mode::one_to_one}},
        {"mode", {"fill"}, {.mode = Mode::fill}},
        {"mode", {"integer"}, {.mode = Mode::integer}},
        {"filter", {"auto"}, {.filter = Filter::automatic}},
        {"filter", {"Nearest"}, {.filter = Filter::nearest}},
        {"filter", {"linear"}, {.filter = Filter::linear}},
        {"filter", {"sharp"}, {.filter = Filter::sharp}},
        {"background", {"#FFF", "fff", " #ffFFff "}, {.background = Color{255, 255, 255}}},
        {"background", {"#1a2B3c", "1a2b3c"}, {.background = Color{0x1a, 0x2b, 0x3c}}},
        {"background", {"#123"}, {.background = Color{0x11, 0x22, 0x33}}},
        {"size",
         {"1280x720", "1280X720", "1280 x 720", "1280×720"},
         {.size = LayoutSize{1280, 720}}},
        {"size", {"1x32767"}, {.size = LayoutSize{1, 32767}}},
        {"aspect", {"16:9", "16/9", " 16 : 9 "}, {.aspect = Aspect{16, 9}}},
        {"aspect", {"1.85:1", "1.850/1.0"}, {.aspect = Aspect{37, 20}}},
        {"aspect", {"0.75:1"}, {.aspect = Aspect{3, 4}}},
        {"aspect", {"32767:1"}, {.aspect = Aspect{32767, 1}}},
        {"margins", {"0,2,3,32767", "0, 2, 3, 32767"}, {.margins = Margins{0, 2, 3, 32767}}},
        {"margins", {"7"}, {.margins = Margins{7, 7, 7, 7}}},
        {"mode", {"integer-up", "Integer_Up"}, {.mode = Mode::integer_up}},
        {"filter", {"detail"}, {.filter = Filter::detail}},
        {"zoom", {"2", "2x", "2 X", "2×", "200%", "200 %", "2.0", "2,0"}, {.zoom = 2}},
        {"zoom", {"1.5", "1,5", "150%", "1.5x"}, {.zoom = 1.5}},
        {"zoom", {"0.25", ".25", "25%"}, {.zoom = 0.25}},
        {"crop", {"24,0,24,0"}, {.crop = Margins{24, 0, 24, 0}}},
        {"rotate", {"90", "90°", "+90", "90 deg", "-270"}, {.rotate = Transform::turn_90}},
        {"rotate", {"270", "-90", "-90°"}, {.rotate = Transform::turn_270}},
        {"rotate", {"0", "360"}, {.rotate = Transform::normal}},
        {"max_scale", {"64", "64x"}, {.max_scale = 64}},
        {"max-scale", {"2.5"}, {.max_scale = 2.5}},
        {"sharpness", {"0", "0%"}, {.sharpness = 0}},
        {"fullscreen", {"true", "Yes", "on", "1"}, {.fullscreen = true}},
        {"confine", {"false", "NO", "off", "0"}, {.confine = false}},
        {"cursor", {"scaled"}, {.cursor = Cursor::scaled}},
        {"cursor", {"hidden"}, {.cursor = Cursor::hidden}},
        {"planes", {"always", "ALWAYS"}, {.planes = PlaneUse::always}},
        {"shader", {"crt:~/a b.glsl", " crt : ~/a b.glsl "}, {.shader = "crt:~/a b.glsl"}},
        {"shader", {"none", "None", "off"}, {.shader = "none"}},
        {"shader_options", {"none"}, {.shader_options = "none"}},
        {"shader-options", {"a=1,crt/b=x", "a = 1, crt/b=x,"}, {.shader_options = "a=1,crt/b=x"}},
    };
    for (const auto &row : rows) {
        for (const char *spelling : row.spellings) {
            Settings settings;
            expect_eq(set_setting(settings, row.name, spelling).value_or(""), "", "complaint");
            expect(settings == row.meaning, text("the meaning of ", row.name, '=', spelling));
        }
    }
}

TEST(gravities_and_their_names_agree) {
    using enum Align;
    const std::pair<std::string, Gravity> rows[] = {
        {"center", {center, center}}, {"top", {center, min}},      {"bottom", {center, max}},
        {"left", {min, center}},      {"right", {max, center}},    {"top-left", {min, min}},
        {"top-right", {max, min}},    {"bottom-left", {min, max}}, {"bottom-right", {max, max}}};
    for (const auto &[name, gravity] : rows) {
        Settings settings;
        expect(!set_setting(settings, "gravity", name), name + " to be taken");
        expect(settings == Settings{.align_x = gravity.x, .align_y = gravity.y}, name);
        expect_eq(name_of(gravity), name);
    }
    expect_eq(name_of(Mode::one_to_one), "one-to-one");
    expect_eq(name_of(Filter::automatic), "auto");
    expect_eq(name_of(Color{1, 0xab, 0xff}), "#01abff");
}

TEST(a_bad_value_is_quoted_and_changes_nothing) {
    const struct {
        const char *name;
        std::vector<std::string> values;
        const char *allowed;
    } rows[] = {
        {"mode", {"", "fitt", "1"}, "one-to-one"},
        {"gravity", {"north", "top-bottom"}, "bottom-right"},
        {"filter", {"cubic"}, "sharp"},
        {"background", {"#", "#12", "#1234", "#11223344", "red", "-12", "0x1"}, "#rrggbb"},
        {"size", {"0x1", "1x32768", "-1x1", "640", "1x2x3", "x", "1.5x2", "4294967297x1"}, "32767"},
        {"aspect", {"4", "0:1", "1:0.0", "32768:1", "1,85:1", "1.:1", "4:3:2", "9999.9:1"}, "4:3"},
        {"margins", {"", "1,2", "1,2,3,4,5", "-1", "32768", "1,,3,4", "1.5"}, "T,R,B,L"},
        {"zoom",
         {"", "0", "0.24", "8.1", "200", "-2", "2xx", "1,5,0", "nan", "inf", "1e0", "x"},
         "0.25 to 8"},
        {"crop", {"1,2", "-1"}, "T,R,B,L"},
        {"rotate", {"", "45", "450", "right", "90.5", "--90"}, "180 or 270"},
        {"max_scale", {"0.5", "65"}, "1 to 64"},
        {"sharpness", {"-0", "1.01", "50"}, "0 to 1"},
        {"fullscreen", {"", "toggle", "2"}, "true or false"},
        {"cursor", {"big"}, "normal, scaled or hidden"},
        {"planes", {"on"}, "auto, off or always"},
        {"shader", {"", "crt:", "a::b", "1:2:3:4:5:6:7:8:9:a:b:c:d:e:f:g:h"}, "up to 16"},
        {"shader_options", {"", "a", "a=", "=1", "a=1=2", "a=1 b=2"}, "NAME=VALUE"},
        {"verbose", {"2"}, "on or off"},
        {"config", {""}, "auto"},
    };
    for (const auto &row : rows) {
        for (const std::string &value : row.values) {
            Options options{.settings = {.mode = Mode::fill}};
            const std::string complaint = set_option(options, row.name, value).value_or("");
            expect_contains(complaint, '"' + value + '"');
            expect_contains(complaint, row.allowed);
            expect(options.settings == Settings{.mode = Mode::fill} && !options.verbose &&
                       !options.config,
                   "no change after " + complaint);
        }
    }
}

TEST(options_reach_their_members) {
    Options options;
    for (const auto &[name, value] : {std::pair{"planes", "Off"},
                                      {"verbose", "on"},
                                      {"scale-maximized", "off"},
                                      {"config", "/A b "},
                                      {"mode", "fill"}}) {
        expect(!set_option(options, name, value), text(name, " to be taken"));
    }
    expect(options.settings.planes == PlaneUse::off && options.verbose && !options.scale_maximized,
           "all switches turned");
    expect(options.config == "/A b " && options.settings.mode == Mode::fill, "the path and mode");
    expect_contains(set_option(options, "plains", "off").value_or(""), "\"planes\"");
    expect_contains(set_setting(options.settings, "fitler", "auto").value_or(""), "\"filter\"");
}

TEST(gaps_are_filled_from_weaker_settings_then_defaults) {
    const Settings weak{Mode::fill,     Align::min,       Align::max,   Filter::sharp,
                        Color{1, 2, 3}, LayoutSize{4, 5}, Aspect{6, 7}, Margins{8, 9, 10, 11}};
    const Settings strong{Mode::off, Align::max,       Align::min,   Filter::automatic,
                          Color{},   LayoutSize{1, 1}, Aspect{1, 1}, Margins{}};
    expect(Settings{}.over(weak) == weak, "every gap filled");
    expect(strong.over(weak) == strong, "nothing set to be replaced");
    expect(weak.style() == Style{Mode::fill,
                                 {Align::min, Align::max},
                                 Filter::sharp,
                                 {1, 2, 3},
                                 Aspect{6, 7},
                                 {8, 9, 10, 11}},
           "every setting in the style");
    expect(Settings{}.style() == Style{Mode::fit,
                                       {Align::center, Align::center},
                                       Filter::automatic,
                                       {0, 0, 0},
                                       std::nullopt,
                                       {0, 0, 0, 0}},
           "the defaults");
}

TEST(each_row_of_the_table_fills_and_clears_only_its_own_setting) {
    Settings all = default_settings();
    expect(all.style() == Style{}, "the table's defaults to be those of a style");
    all.size = LayoutSize{1, 2};
    all.aspect = Aspect{3, 4};
    all.zoom = all.max_scale = 2;
    expect(Settings{}.over(all) == all, "every gap filled");
    for (const Setting &setting : setting_table()) {
        Settings without = all;
        setting.field.clear(without);
        for (const Setting &other : setting_table()) {
            expect_eq(std::holds_alternative<std::monostate>(other.field.value(without)),
                      &other == &setting,
                      text(other.name, " unset, after clearing ", setting.name));
        }
        expect_contains(flags_help(), "  " + setting.flag() + ' ');
    }
}

TEST(globs_match_characters_in_any_locale) {
    const struct {
        const char *glob;
        const char *subject;
        bool matches;
    } rows[] = {
        {"chocolate-*", "Chocolate-Doom", true},
        {"doom", "chocolate-doom", false},
        {"*", "", true},
        {"", "a", false},
        {"?", "é", true},
        {"??", "é", false},
        {"?", "\xff", true},
        {"[à-ü]", "é", true},
        {"[a-z]", "é", false},
        {"É", "é", false},
        {"[A-C]", "b", true},
        {"[!a-c]", "B", false},
        {"[^a]", "b", true},
        {"[[]x]", "[x]", true},
        {"@", "`", false},
        {"a[", "a[", true},
        {"a\\*", "a\\b", true},
        {"*", ".a/b\n", true},
    };
    for (const char *locale : {"C.UTF-8", "C"}) {
        expect(setlocale(LC_ALL, locale) != nullptr, text("the locale ", locale));
        for (const auto &row : rows) {
            expect_eq(glob_matches(row.glob, row.subject), row.matches,
                      text(row.glob, " on ", row.subject));
        }
    }
}

TEST(globs_agree_with_the_c_library_on_ascii) {
    std::mt19937 random(1);
    const auto some_of = [&](const std::vector<const char *> &parts) {
        std::string result;
        for (auto count = random() % 7; count > 0; --count) {
            result += parts[random() % parts.size()];
        }
        return result;
    };
    for (int round = 0; round < 20000; ++round) {
        const auto glob =
            some_of({"a", "b", "*", "*", "?", "[ab]", "[!a]", "[]a]", "[a-c]", "[b-]"});
        const auto subject = some_of({"a", "a", "b", "c", "]", "-"});
        expect_eq(glob_matches(glob, subject), fnmatch(glob.c_str(), subject.c_str(), 0) == 0,
                  text(glob, " on ", subject));
    }
}

// A backtracking matcher would run into the suite's time limit.
TEST(many_stars_do_not_take_exponential_time) {
    std::string glob;
    for (int i = 0; i < 500; ++i) {
        glob += "*a";
    }
    const std::string title(8000, 'a');
    expect(!glob_matches(glob + 'b', title) && glob_matches(glob, title), "the right answers");
}

TEST(valid_utf8_replaces_bad_bytes_and_cuts_between_characters) {
    expect_eq(valid_utf8("aé€😀", 10), "aé€😀");
    expect_eq(valid_utf8("aé€😀", 9), "aé€");
    expect_eq(valid_utf8("a\xff", 3), "a");
    expect_eq(valid_utf8("\xc0\xaf", 99), "\ufffd\ufffd", "an overlong form");
    expect_eq(valid_utf8("\xed\xa0\x80", 99), "\ufffd\ufffd\ufffd", "a surrogate");
    expect_eq(valid_utf8("\xf4\x90\x80\x80", 99), "\ufffd\ufffd\ufffd\ufffd", "beyond Unicode");
    expect_eq(valid_utf8("\xc3(\xc3", 99), "\ufffd(\ufffd", "cut sequences");
}

TEST(printed_text_cannot_steer_a_terminal) {
    expect_eq(printable("é \"a\"\\\n\x1b[2J\x7f\xff"), R"(é "a"\\\n\x1b[2J\x7f\xff)");
    expect_eq(printable(std::string(1, '\0')), "\\x00");
    expect_eq(printable("\u009b\u202e\u202c\u2066\u2069\u2028"),
              "\\u009b\\u202e\\u202c\\u2066\\u2069\\u2028");
    expect_eq(in_quotes("a\"b\t"), R"("a\"b\t")");
    const std::string shortened = in_quotes(std::string(5000, 'x'));
    expect(shortened.size() < 100 && shortened.ends_with("...\""), "long text to be shortened");
}

} // namespace
} // namespace wlfit::test
