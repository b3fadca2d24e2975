// What wlfitctl save makes of a configuration's bytes.
#include "rules/config_toml.hpp"
#include "rules/config_write.hpp"
#include "rules/converted.hpp"
#include "rules/setting_table.hpp"
#include "text/utf8.hpp"
#include "unit/random.hpp"

namespace wlfit::test {
namespace {

const std::string header = "[[rule]] # saved by wlfitctl\n";

std::string saved(const std::string &bytes, const Settings &settings,
                  const std::string &app_id = "game") {
    const auto result = save_rule(bytes, {.app_id = app_id}, settings);
    if (const auto *problem = std::get_if<Problem>(&result)) {
        fail_test(text(problem->line, ": ", problem->cause));
    }
    return std::get<std::string>(result);
}

Config read(const std::string &bytes) {
    return std::get<Config>(parse_config_bytes(bytes));
}

// In each encoding, with each line end, and with and without a byte-order mark.
void expect_saved(const std::string &before, const Settings &settings, const std::string &after) {
    for (const char *encoding : {"UTF-8", "UTF-16LE", "UTF-16BE"}) {
        for (const char *ending : {"\n", "\r\n", "\r"}) {
            for (const char *mark : {"", "\ufeff"}) {
                const auto as_saved = [&](const std::string &lines) {
                    std::string all = mark;
                    for (const char byte : lines) {
                        all += byte == '\n' ? ending : std::string(1, byte);
                    }
                    return converted(all, encoding);
                };
                expect_eq(saved(as_saved(before), settings, "😀é"), as_saved(after), encoding);
            }
        }
    }
}

TEST(a_rule_is_added_at_the_end_in_the_form_of_the_file) {
    const std::string rule = header + "app_id = \"😀é\"\nmode = \"integer\"\nzoom = 1.5\n";
    const Settings settings{.mode = Mode::integer, .zoom = 1.5};
    // U+0A0D and U+0D0A have the bytes of a line end in UTF-16.
    const std::string own = "# \u0a0d\u0d0a\n[[rule]]\n  app_id='😀é'\t\nmode  =  'fill' # mine";
    for (const char *end : {"", "\n", "\n\n"}) {
        expect_saved(own + end, settings, text(own, "\n\n", rule));
    }
    expect_eq(saved("", settings, "😀é"), rule);
}

TEST(saving_again_changes_only_the_keys_that_were_set) {
    const std::string start = header + "app_id = \"😀é\"\n# why\nfilter='sharp' # crisp\n";
    const std::string rest = "\n# next\n[[rule]]\napp_id = 'other'\nmode = 'fit'";
    const Settings settings{.mode = Mode::fill,
                            .filter = Filter::sharp,
                            .margins = Margins{1, 2, 3, 4},
                            .confine = true};
    const std::string keys = "margins = [1, 2, 3, 4]\nzoom = 2\nmode = \"fill\"\nconfine = true\n";
    const std::string old_keys = "margins = [\n 5, 5,\n 5, 5,\n]\nzoom = 2";
    expect_saved(start + old_keys + '\n' + rest, settings, start + keys + rest);
    expect_saved(start + old_keys, settings, start + keys);
    expect_saved(start + keys, settings, start + keys);
}

TEST(a_changed_key_keeps_its_comments) {
    const std::string start = header + "app_id = \"😀é\"\n";
    expect_saved(start + "mode = \"integer\"  # it's \"é\" # 3\n", {.mode = Mode::fill},
                 start + "mode = \"fill\"  # it's \"é\" # 3\n");
    expect_saved(start + "margins = [ # top\n 5,\n # rest\n 5, 5, 5]#end",
                 {.margins = Margins{1, 2, 3, 4}},
                 start + " # top\n # rest\nmargins = [1, 2, 3, 4]#end\n");
    Settings red;
    expect(!set_setting(red, "background", "#f00"), "a colour");
    const std::string plain = saved(start, red, "😀é");
    expect_saved(start + "background = '#00f'\n", red, plain);
    expect_saved(start + "background = \"#00f\" # sky\n", red,
                 plain.substr(0, plain.size() - 1) + " # sky\n");
}

TEST(a_saved_rule_moves_behind_one_that_would_overrule_it) {
    const std::string later = "[[rule]]\napp_id = '*'\nmode = 'fit'\nzoom = 3\n";
    const std::string start = header + "app_id = \"😀é\"\nfilter = \"sharp\"\n";
    expect_saved(start + "zoom = 2\n" + later, {.mode = Mode::fill},
                 later + '\n' + start + "mode = \"fill\"\n");
}

TEST(every_setting_is_read_back_as_it_was_saved) {
    Settings settings = default_settings();
    for (const auto &[name, value] : {std::pair{"size", "320x200"},
                                      {"aspect", "1.85:1"},
                                      {"zoom", "133.3333333%"},
                                      {"max_scale", "64"},
                                      {"sharpness", "0.00000001"},
                                      {"rotate", "-90"},
                                      {"shader", R"(crt:/a "b" #c\d.glsl)"},
                                      {"shader_options", "mask=0.5,crt/softness=1"},
                                      {"gravity", "bottom left"},
                                      {"crop", "1,2,3,32767"}}) {
        expect(!set_setting(settings, name, value), name);
    }
    expect(read(saved("", settings)).rules.at(0).settings == settings, "the same from the file");
    Settings sent;
    for (const auto &[name, value] : settings_as_text(settings)) {
        expect(!set_setting(sent, name, value), name);
    }
    expect(sent == settings, "the same from text");
}

TEST(any_app_id_gets_one_rule_that_matches_it_alone) {
    const std::u32string awkward =
        U"*?[]!^-:\\\"'#=\n\r\t\x01\x7f\x85 a\u00a0\u2028\u202e\u3000\ufeff😀";
    Random random;
    const auto generated = [&] {
        std::string id;
        for (int64_t length = random.between(1, 6); length > 0; --length) {
            const auto any = static_cast<char32_t>(random.magnitude(20));
            const bool is_plain = !is_surrogate(any) && (any < 'A' || any > 'Z');
            append_utf8(
                id, is_plain && random.one_in(5)
                        ? any
                        : awkward[static_cast<size_t>(random.between(0, std::ssize(awkward) - 1))]);
        }
        return id;
    };
    for (int round = 0; round < 1000; ++round) {
        const std::string id = round == 0 ? "\"\n" + header + "app_id = \"*" : generated();
        const std::string file = converted("# mine\n", round % 2 == 0 ? "UTF-8" : "UTF-16BE");
        const std::string once = saved(file, {.mode = Mode::fill}, id);
        const Config config = read(saved(once, {.zoom = 2}, id));
        expect_eq(config.rules.size(), 1, "the number of rules");
        expect(config.match({id}).value_or(RuleMatch{}).settings ==
                   Settings{.mode = Mode::fill, .zoom = 2},
               "both settings, from " + once);
        for (const std::string &other :
             {generated(), id + 'x', id.substr(first_character(id).bytes.size()),
              "Z" + id.substr(first_character(id).bytes.size()).append("x")}) {
            expect(other == id || !config.match({other}), "no other to match " + once);
        }
    }
}

TEST(a_file_that_is_broken_or_would_be_is_refused) {
    const auto refusal = [](const std::string &bytes) {
        return std::get<Problem>(save_rule(bytes, {"game"}, {.zoom = 2}));
    };
    expect_eq(refusal("[defaults]\nmode = fit\nfitler = 'sharp'").line, 2);
    expect_contains(refusal("# caf\xe9").cause, "UTF-8");
    expect_contains(refusal("version = 2").cause, "newer");
    expect_contains(refusal("rule = [{title = 'a'}]").cause, "[[rule]]");
    expect_contains(refusal(std::string(max_config_bytes - 10, '#')).cause, "256 KiB");
}

} // namespace
} // namespace wlfit::test
