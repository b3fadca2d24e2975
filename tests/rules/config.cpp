// The configuration file, from its bytes to the settings of a window.
#include "rules/config.hpp"
#include "rules/converted.hpp"
#include "support/scratch.hpp"
#include "text/escape.hpp"

#include <random>

namespace wlfit::test {
namespace {

using namespace std::string_literals;
using Lines = std::vector<std::string>;
using Result = std::variant<Config, ConfigErrors>;

std::string source_file(const std::string &name) {
    return contents_of(required_variable("SOURCE_ROOT") + '/' + name);
}

Lines errors_of(const Result &result) {
    const auto *errors = std::get_if<ConfigErrors>(&result);
    return errors ? errors->lines : Lines{};
}

Result read_bytes(const std::string &bytes) {
    static const Scratch scratch;
    return read_config(scratch.write("config.toml", bytes), true);
}

Config valid(const std::string &bytes) {
    const Result result = read_bytes(bytes);
    for (const std::string &line : errors_of(result)) {
        fail_test(line);
    }
    return std::get<Config>(result);
}

std::string only_error(const Result &result) {
    const Lines lines = errors_of(result);
    expect_eq(lines.size(), 1,
              "the number of errors, ending in " + (lines.empty() ? "" : lines.back()));
    return lines[0];
}

std::string repeated(const std::string &part, size_t count) {
    std::string whole;
    while (count-- > 0) {
        whole += part;
    }
    return whole;
}

void expect_version_1_sample(const Config &config) {
    expect(config.defaults == Settings{Mode::fill, Align::max, Align::max, Filter::linear,
                                       Color{0x10, 0x20, 0x30}, LayoutSize{1280, 720},
                                       Aspect{16, 9}, Margins{8, 8, 8, 8}},
           "the defaults");
    expect_eq(config.rules.size(), 2, "the number of rules");
    const Rule &first = config.rules[0];
    expect_eq(first.line, 13);
    expect_eq(first.app_id.value_or(""), "chocolate-*");
    expect_eq(first.title.value_or(""), "Café ? [0-9]*");
    expect_eq(first.output.value_or(""), "HDMI-A-1");
    expect(first.settings == Settings{Mode::integer, Align::center, Align::min, Filter::sharp,
                                      Color{0xff, 0x88, 0}, LayoutSize{320, 200}, Aspect{4, 3},
                                      Margins{1, 2, 3, 4}},
           "the first rule's settings");
    const Rule &second = config.rules[1];
    expect_eq(second.line, 25);
    expect(!second.app_id && second.title == "C:\\Games\\*" && !second.output, "a title alone");
    expect(second.settings == Settings{.mode = Mode::off,
                                       .aspect = Aspect{37, 20},
                                       .margins = Margins{10, 20, 30, 40}},
           "the second rule's settings");
}

TEST(version_1_is_read_however_it_was_saved) {
    const std::string sample = source_file("tests/rules/version-1.toml");
    for (const char *ending : {"\n", "\r\n", "\r"}) {
        for (const char *mark : {"", "\ufeff"}) {
            std::string saved = mark;
            for (const char byte : sample) {
                saved += byte == '\n' ? ending : std::string(1, byte);
            }
            for (const char *encoding : {"UTF-8", "UTF-16LE", "UTF-16BE"}) {
                expect_version_1_sample(valid(converted(saved, encoding)));
            }
        }
    }
    const Config emoji = valid(converted("[[rule]]\ntitle = '😀'", "UTF-16BE"));
    expect(emoji.rules.at(0).title == "😀", "a surrogate pair to be joined");
}

TEST(other_forms_of_toml_are_read) {
    for (const char *form : {
             "defaults.mode = 'fill'\ndefaults . margins = +1_0\nrule = []",
             "version = '1'\ndefaults = { mode = 'fill', margins = [10, 10, 10, 10] }",
             "[ 'defaults' ] # a \" [\n\"mode\" = \"\"\"\nfi\\\n  ll\"\"\"\n"
             "margins = [ # }\n 10, 10,\n 10, 10, ]",
             "[defaults]\n\u00a0mode\u00a0= \"\\u0046ill\"#abc\nmargins = 10\u00a0# é",
         }) {
        expect(valid(form).defaults ==
                   Settings{.mode = Mode::fill, .margins = Margins{10, 10, 10, 10}},
               form);
    }
    const Config config = valid(R"(rule = [{title = "\"#\\"}, {title = '''it's'''''}])");
    expect(config.rules.at(0).title == "\"#\\" && config.rules.at(1).title == "it's''",
           "quotes kept");
    expect(valid("").rules.empty(), "an empty file to be valid");
}

TEST(the_example_does_what_its_comments_say) {
    const Config config = valid(source_file("examples/config.toml"));
    const auto chosen = [&](const Identity &window) {
        return config.match(window).value_or(RuleMatch{}).settings;
    };
    expect(config.defaults == Settings{.background = Color{16, 16, 16}}, "the defaults");
    expect(chosen({"chocolate-doom"}) == Settings{.mode = Mode::fit,
                                                  .filter = Filter::sharp,
                                                  .size = LayoutSize{320, 200},
                                                  .aspect = Aspect{4, 3}},
           "Doom at 4:3");
    expect(chosen({"com.libretro.RetroArch", "", "HDMI-A-2"}) ==
               Settings{.mode = Mode::integer,
                        .background = Color{},
                        .margins = Margins{27, 48, 27, 48}},
           "two rules combined");
    expect(chosen({"chocolate-setup", "Doom Setup"}).mode == Mode::off, "the exception");
    expect(!config.match({"foot", "~", "eDP-1"}), "other windows left alone");
}

TEST(the_last_matching_rule_wins_for_each_setting) {
    const Config config = valid("[[rule]]\napp_id='game'\nmode='fill'\nfilter='sharp'\n"
                                "[[rule]]\ntitle='Play*'\nfilter='nearest'\n"
                                "[[rule]]\napp_id='game'\noutput='DP-?'\nmode='integer'\n");
    const struct {
        Identity window;
        int line;
        Settings settings;
    } rows[] = {
        {{"GAME", "play", "dp-1"}, 1, {.mode = Mode::fill, .filter = Filter::sharp}},
        {{"game", "Play", ""}, 1, {.mode = Mode::fill, .filter = Filter::nearest}},
        {{"other", "Play", "DP-1"}, 5, {.filter = Filter::nearest}},
        {{"game", "Play", "DP-1"}, 8, {.mode = Mode::integer, .filter = Filter::nearest}},
        {{"other", "", "DP-1"}, 0, {}},
    };
    for (const auto &row : rows) {
        const RuleMatch match = config.match(row.window).value_or(RuleMatch{});
        expect_eq(match.line, row.line, "the line");
        expect(match.settings == row.settings, text("the settings from line ", row.line));
    }
}

TEST(a_mistake_gets_its_file_line_and_cause) {
    const std::string defaults = "[defaults]\n";
    const std::string rule = "[[rule]]\n";
    const struct {
        std::string bytes;
        int line;
        const char *cause;
    } rows[] = {
        {"version = 2\n[novelty]\n", 1, "format version 2"},
        {"version = 0", 1, "number 1"},
        {"verison = 1", 1, "\"version\""},
        {"\n[default]", 2, "\"defaults\""},
        {"[[rules]]", 1, "\"rule\""},
        {"[[defaults]]", 1, "[defaults]"},
        {"[rule]\napp_id='a'", 1, "[[rule]]"},
        {rule + "app_id='a'\n[rule]", 3, "[[rule]]"},
        {"[rule]\napp_id='a'\n[rule]", 3, "[[rule]]"},
        {"mode = 'fit'", 1, "[defaults]"},
        {defaults + "title = 'a'", 2, "[[rule]]"},
        {defaults + "backgruond = '#000'", 2, "\"background\""},
        {defaults + "aspect_ratio = '4:3'", 2, "\"aspect\""},
        {defaults + "background = #101010", 2, "write \"#101010\""},
        {defaults + "background = 101010", 2, "in quotes"},
        {defaults + "size = 1280 x 720 # HD", 2, "write \"1280 x 720\""},
        {defaults + "mode = “fit”", 2, "curly quotes"},
        {defaults + "mode = \"fit\nfilter = 'auto'", 2, "closing \""},
        {defaults + "mode = 'fitt'", 2, "mode: \"fitt\""},
        {defaults + "mode = 'fit'\nmode = 'fill'", 3, "mode"},
        {defaults + "margins = [1, 2]", 2, "four"},
        {defaults + "margins = [1, 2, 3, -4]", 2, "0 to 32767"},
        {defaults + "\"\\u001b[2J\" = 1", 2, "\\x1b[2J"},
        {rule + "mode = 'fit'", 1, "[defaults], or add app_id = \"*\""},
        {rule + "appid = 'a'", 2, "\"app_id\""},
        {rule + "app_id = ['a', 'b']", 2, "one pattern"},
        {rule + "title = 'a [b'", 2, "never closed"},
        {rule + "title = '[z-a]'", 2, "backwards"},
        {rule + "title = '[[:digit:]]'", 2, "[0-9]"},
        {rule + "title = \"C:\\Games\"", 2, "single quotes"},
        {rule + "title = '*" + std::string(32769, 'a') + "'", 2, "32 KiB"},
        {rule + "title = 'Caf\xe9'", 2, "UTF-8"},
        {rule + "\n\0"s, 3, "zero byte"},
        {converted("\n\n", "UTF-16LE") + "\x00\xd8"s, 3, "UTF-16"},
        {converted("\n", "UTF-16BE") + "x", 2, "UTF-16"},
        {converted("\ufeff\n", "UTF-32LE"), 1, "UTF-32"},
        // toml++ must not see these.
        {repeated("a.", 100000) + "a = 1", 1, "dotted"},
        {"[" + repeated("'a'.", 60000) + "a]", 1, "dotted"},
        {"a = " + repeated("[", 200000), 1, "nested"},
        {"a = " + repeated("{a=", 80000), 1, "nested"},
        {"[[[rule]]]", 1, "needs a name"},
        {"[\n", 1, "needs a name"},
        {"a = [1,}", 1, "closed by }"},
        {"a = 1979-05-27T", 1, "quotes"},
        {"a = \"\"\"\\\n é\"\"\"", 1, "ASCII"},
        {"é = 1", 1, "é"},
    };
    for (const auto &row : rows) {
        const std::string error = only_error(read_bytes(row.bytes));
        expect_contains(error, text("/config.toml:", row.line, ": "));
        expect_contains(error, row.cause);
    }
}

TEST(mistakes_are_reported_together_and_in_order) {
    const Lines lines = errors_of(read_bytes("[[rule]]\nsize = '0x0'\napp_id = doom\nmode =\n"
                                             "[defaults]\nbackground = #000\nfitler = 'auto'\n"));
    const int expected[] = {2, 3, 4, 6, 7};
    expect_eq(lines.size(), std::size(expected), "the number of errors");
    for (size_t i = 0; i < lines.size(); ++i) {
        expect_contains(lines[i], text("config.toml:", expected[i], ": "));
    }
    const Lines flood = errors_of(read_bytes(repeated("[[rule]]\n", 1000)));
    expect_eq(flood.size(), 51, "the number of lines");
    expect_contains(flood.back(), "950 more");
}

TEST(mangled_files_give_a_result_or_printable_errors) {
    const std::string sample = source_file("tests/rules/version-1.toml");
    const char *const splinters[] = {"[", "]", "{", "}",  "\"", "'",    "'''", "\"\"\"", "\\", ".",
                                     ",", "=", "#", "\n", "é",  "\x1b", "-",   "0",      ":",  "_"};
    std::mt19937 random(1);
    for (int round = 0; round < 2000; ++round) {
        std::string bytes = sample;
        for (auto edits = 1 + random() % 4; edits > 0; --edits) {
            const size_t at = random() % bytes.size();
            const size_t length = random() % 8;
            bytes.replace(at, length, splinters[random() % std::size(splinters)]);
        }
        for (const std::string &line : errors_of(read_bytes(bytes))) {
            expect_contains(line, "config.toml:");
            expect(line.find_first_of("\n\x1b") == std::string::npos,
                   "plain text: " + printable(line));
        }
    }
}

TEST(the_size_limit_is_256_kib) {
    std::string bytes = "[defaults]\nmode = 'fill'\n#";
    bytes.resize(262144, '-');
    expect(valid(bytes).defaults.mode == Mode::fill, "a file at the limit to be read");
    expect_contains(only_error(read_bytes(bytes + '-')), "256 KiB");
}

TEST(only_regular_files_are_read) {
    const Scratch scratch;
    const std::string fifo = scratch.path("fifo");
    expect(mkfifo(fifo.c_str(), 0600) == 0, "a FIFO");
    expect_eq(only_error(read_config(fifo, false)), fifo + ": not a regular file");
    expect_eq(only_error(read_config("/dev/zero", false)), "/dev/zero: not a regular file");
    expect_contains(only_error(read_config(scratch.folder(), false)), "directory");
    expect_contains(only_error(read_config(scratch.path("a\nb"), true)), "a\\nb: No such file");
    expect(errors_of(read_config(scratch.path("none"), false)).empty(), "an optional file");
    expect(errors_of(read_config("/dev/null", true)).empty(), "/dev/null to be an empty file");
}

TEST(the_users_file_follows_the_xdg_rules) {
    setenv("HOME", "/home/a", 1);
    setenv("XDG_CONFIG_HOME", "/settings", 1);
    expect_eq(user_config_path(), "/settings/wlfit/config.toml");
    for (const char *ignored : {"", "relative"}) {
        setenv("XDG_CONFIG_HOME", ignored, 1);
        expect_eq(user_config_path(), "/home/a/.config/wlfit/config.toml");
    }
    unsetenv("HOME");
    expect_eq(user_config_path(), "");
}

TEST(shaders_are_one_text_or_a_list) {
    const auto shaders = [](const std::string &value) {
        return valid("[defaults]\nshader = " + value).defaults.shader.value_or("");
    };
    expect_eq(shaders("'crt'"), "crt");
    expect_eq(shaders("[\n  'a/b.glsl', # first\n  'crt',\n]"), "a/b.glsl:crt");
    expect_eq(shaders("[]"), "none");
    for (const std::string value : {"1", "['a', 2]", "['a:b']", "['']"}) {
        expect_contains(only_error(read_bytes("[defaults]\nshader = " + value)),
                        ":2: shader: use a name or a path in quotes");
    }
}

TEST(numbers_and_booleans_need_no_quotes) {
    const Config config =
        valid("[defaults]\nzoom = 1.5\ncrop = [24, 0, 24, 0]\nrotate = -90\nmax_scale = 2\n"
              "sharpness = 0.25\nfullscreen = true\nconfine = 'yes'\ncursor = 'scaled'\n"
              "[[rule]]\ntitle = 'a'\nzoom = '2x'\n[[rule]]\napp_id = 'b'\ncrop = 3");
    expect(config.defaults == Settings{.zoom = 1.5,
                                       .crop = Margins{24, 0, 24, 0},
                                       .rotate = Transform::turn_270,
                                       .max_scale = 2,
                                       .sharpness = 0.25,
                                       .fullscreen = true,
                                       .confine = true,
                                       .cursor = Cursor::scaled},
           "the defaults");
    expect(config.match({"b", "a", ""}).value_or(RuleMatch{}).by_title, "a match by title");
    expect(!config.match({"b", "", ""}).value_or(RuleMatch{.by_title = true}).by_title,
           "a match without");

    for (const auto &[line, cause] : {std::pair{"zoom = 2x", "write \"2x\""},
                                      {"zoom = 1,5", "write \"1,5\""},
                                      {"rotate = 90°", "needs quotes"},
                                      {"confine = yes", "write \"yes\""},
                                      {"confine = 1", "true or false"},
                                      {"zoom = true", "0.25 to 8"},
                                      {"zoom = 9", "0.25 to 8"},
                                      {"crop = [1, 2]", "[top, right"},
                                      {"max-scale = 2", "\"max_scale\""}}) {
        expect_contains(only_error(read_bytes(text("[defaults]\n", line))), cause);
    }
}

} // namespace
} // namespace wlfit::test
