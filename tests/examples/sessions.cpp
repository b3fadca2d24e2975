// Clients in the kiosk, as wlfitctl sees and changes them.
#include "examples/shell.hpp"

#include <json.h>

#include <algorithm>
#include <memory>

namespace wlfit::test {
namespace {

std::string json_at(const std::string &json, const char *pointer) {
    const std::unique_ptr<json_object, decltype(&json_object_put)> root(
        json_tokener_parse(json.c_str()), json_object_put);
    json_object *value = nullptr;
    expect(root && json_pointer_get(root.get(), pointer, &value) == 0, pointer + (" in " + json));
    return json_object_is_type(value, json_type_string)
               ? json_object_get_string(value)
               : json_object_to_json_string_ext(value, JSON_C_TO_STRING_PLAIN);
}

std::string output_of(const std::string &script, const std::string &flags = "") {
    const Outcome outcome = run_in_kiosk(Scratch(), script, flags);
    expect_status(outcome, 0);
    return outcome.out;
}

TEST(the_example_compositor_fits_a_window_that_keeps_its_size) {
    const Scratch scratch;
    scratch.write("script", R"(
        titled-window game Game &
        wlfitctl wait >/dev/null && wlfitctl list --json
        kill $!)");
    const Outcome outcome = run_shell(scratch, "example-compositor sh script");
    expect_status(outcome, 0);
    expect_eq(json_at(outcome.out, "/windows/0/content"),
              R"({"x":160,"y":0,"width":960,"height":720})");
}

TEST(output_size_gives_a_headless_kiosk_its_mode) {
    expect_contains(output_of("wlr-randr", "--output-size 800x480@30"), "800x480 px, 30.0");
}

TEST(the_demo_ends_after_its_frames) {
    for (const std::string size : {"800x600", "1x1", "641x3"}) {
        expect_status(run_in_kiosk(Scratch(), "wlfit-demo --frames 10 --size " + size), 0);
    }
}

TEST(the_demo_gets_the_mapping_that_its_flags_ask_for) {
    const std::string json = output_of(R"(
        start wlfit-demo --size 640x400 --resolution 50 --mode integer --gravity bottom-right \
            --filter linear --background '#102030'
        wait_for 'foreground: composited'
        wlfitctl list --json)");
    // 320x200 fits three times in 1280x720.
    const std::pair<const char *, const char *> expected[] = {
        {"app_id", "wlfit-demo"},
        {"focused", "true"},
        {"mode", "integer"},
        {"chosen_by", "client"},
        {"gravity", "bottom-right"},
        {"filter", "linear"},
        {"background", "#102030"},
        {"source", R"({"width":320,"height":200})"},
        {"target", R"({"x":0,"y":0,"width":1280,"height":720})"},
        {"content", R"({"x":320,"y":120,"width":960,"height":600})"},
        {"surfaces/0/role", "content"},
        {"surfaces/1/role", "foreground"},
    };
    for (const auto &[key, value] : expected) {
        expect_eq(json_at(json, text("/windows/0/", key).c_str()), value, key);
    }
}

TEST(the_demo_changes_its_source_every_frame_with_no_new_buffer) {
    std::istringstream counts(output_of(R"(
        WAYLAND_DEBUG=client wlfit-demo --frames 20 2>log
        grep -o 'set_source(.*' log | sort -u | wc -l
        grep -c 'create_buffer(.*, 800, 600,' log)"));
    int sources = 0;
    int buffers = 0;
    counts >> sources >> buffers;
    expect_eq(sources, 20, "different sources");
    expect(buffers >= 1 && buffers <= 3, text("one set of buffers, not ", buffers));
}

TEST(set_cycle_and_reset_print_a_line_for_each_window) {
    expect_eq(output_of(R"(
        start titled-window first one
        wait_for first
        start titled-window second two
        wait_for second
        wlfitctl set mode=stretch filter=sharp
        wlfitctl cycle
        wlfitctl cycle
        wlfitctl set mode=off --app-id='f*'
        wlfitctl --app-id '*' reset | sort)"),
              "second: stretch, 64x48 to 1280x720\n"
              "second: fit, 64x48 to 960x720\n"
              "second: one-to-one, 64x48 to 64x48\n"
              "first: not scaled\n"
              "first: fit, 64x48 to 960x720\n"
              "second: fit, 64x48 to 960x720\n");
}

TEST(list_describes_a_window_scaled_by_the_kiosks_flags) {
    const std::string block = output_of(R"(
        start titled-window card 'A title'
        wait_for composited
        wlfitctl list --app-id card)",
                                        "--mode one-to-one --gravity=top-right");
    for (const char *row :
         {"(focused)\n", "app id     card\n", "title      A title\n", "source     64x48\n",
          "target     1280x720 at 0,0\n", "content    64x48 at 1216,0\n", "mode       one-to-one,",
          "chosen by  flags\n", "why        one-to-one:", "content: composited"}) {
        expect_contains(block, row);
    }
}

TEST(the_kiosk_reads_the_users_configuration_and_reload_reports_a_broken_one) {
    const Scratch scratch;
    scratch.write(".config/wlfit/config.toml", "[[rule]]\napp_id = 'card'\nmode = 'stretch'\n");
    const Outcome outcome = run_in_kiosk(scratch, R"(
        start titled-window card title
        wait_for 'mode       stretch'
        wlfitctl reload >good
        echo 'filter = "soft"' >>.config/wlfit/config.toml
        wlfitctl reload --json 2>bad)");
    expect_status(outcome, 1);
    expect_eq(contents_of(scratch.path("good")), "configuration reloaded\n");
    expect_contains(contents_of(scratch.path("bad")), "config.toml:4");
    expect_contains(json_at(outcome.out, "/errors/0"), "soft");
}

TEST(hostile_names_stay_text) {
    // An escape sequence, a bell, a new line, DEL, the C1 CSI and a right-to-left override.
    const std::string name =
        "a\x1b[2J\a\n\x7f\xc2\x9b" + std::string{'\xe2', '\x80', '\xae'} + "\"\\z";
    const Scratch scratch;
    scratch.write("name", name);
    expect_status(run_in_kiosk(scratch, R"sh(
        start titled-window "$(cat name; printf '\377')" "$(cat name)"
        wait_for window\ 1
        wlfitctl list >list
        wlfitctl cycle >cycle
        wlfitctl list --json >json)sh"),
                  0);

    for (const char *file : {"list", "cycle", "json"}) {
        const auto harmless = [](char byte) {
            return byte == '\n' || (byte >= ' ' && byte <= '~');
        };
        std::string printed = contents_of(scratch.path(file));
        if (const size_t at = printed.find("\uFFFD"); at != std::string::npos) {
            printed.erase(at, 3);
        }
        expect(std::ranges::all_of(printed, harmless), text("only plain text in ", file));
    }
    expect_contains(contents_of(scratch.path("list")), R"(a\x1b[2J\x07\n\x7f\u009b\u202e"\\z)");
    expect_eq(std::ranges::count(contents_of(scratch.path("cycle")), '\n'), 1, "lines");
    const std::string json = contents_of(scratch.path("json"));
    expect_eq(json_at(json, "/windows/0/title"), name);
    expect_eq(json_at(json, "/windows/0/app_id"), name + "\uFFFD");
}

} // namespace
} // namespace wlfit::test
