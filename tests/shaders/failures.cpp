// Whatever is wrong with a shader, the picture stays whole and the user hears why.
#include "shaders/shaded.hpp"

#include <csignal>

namespace wlfit::test {
namespace {

struct Game {
    explicit Game(Kind kind, Setup setup = {})
        : host(kind, with_software(std::move(setup))), window(host.client()) {
        window.map_fullscreen(picture);
        set(host, {"filter=nearest"});
    }

    void expect_shown(const Picture &small, Where where = Where::current()) {
        host.expect_screen(Picture(shaded_screen).draw(small, Box::at({}, shaded_screen)), 0, "",
                           where);
    }

    Host host;
    Toplevel window;
    Picture picture = Picture::card({80, 60});
};

struct Broken {
    std::string name;
    std::string source;
    std::string message; // after the path
};

const Broken broken_files[] = {
    {"syntax", "// one\n\n" + inverting + "\n" + pass("MAIN", "nonsense"), ":9: error: `nonsense'"},
    {"header", inverting + "\n//!HOOK MAIN\n//!BOUND HOOKED\n", ":6: Unrecognized command 'BOUND"},
    {"plain", "void main() {}\n", ": not a shader in mpv's format"},
    {"binary", std::string("\x89PNG\0\0\xff", 7), ": not a text file"},
    {"vast", pass("MAIN", "vec4(1.0)", "//!WIDTH 100000\n"), ": a pass asks for a size"},
    {"resizes", pass("OUTPUT", "vec4(1.0)", "//!WIDTH 7\n"),
     ": libplacebo has dropped it: User hook tried resizing"},
};

SCENARIO(a_broken_shader_leaves_the_filter_and_names_file_line_and_cause, {Kind::kiosk}) {
    Game game(kind);
    Host &host = game.host;
    save_shader(host, "invert.glsl", inverting);
    const auto expect_refused = [&](const std::string &shader, const std::string &message) {
        expect_contains(set(host, {"shader=invert:" + shader}, 1), message);
        expect_contains(host.run({"wlfitctl", "list"}), message);
        game.expect_shown(game.picture);
    };
    for (const Broken &each : broken_files) {
        const std::string path = save_shader(host, each.name + ".glsl", each.source);
        expect_refused(each.name, path + each.message);
    }
    expect_refused("crt2", "crt2: no such shader in " + host.path("wlfit/shaders"));
    expect_refused("/dev/zero", "/dev/zero: not a regular file");
    std::filesystem::resize_file(save_shader(host, "long.glsl", inverting), (32 << 20) + 1);
    expect_refused("long", "long.glsl: larger than the limit of 32 MiB");
    expect_refused(host.path("gone.glsl"), "gone.glsl: No such file or directory");
    expect_eq(shader_status(host, "problems/0/file"), host.path("gone.glsl"));
}

SCENARIO(wlfit_run_tells_of_a_broken_shader_once, {Kind::sway}) {
    Host host(kind, with_software());
    for (const char *way : {"--mode=fit", "--nested"}) {
        const auto run =
            host.start({"wlfit", "run", way, "--shader", "nope", "--", "weston-flower"},
                       {{"WLR_RENDERER", "pixman"}});
        expect(eventually([&] { return run->output().find("nope: no such") != std::string::npos; }),
               text("a message with ", way));
        const std::string said = run->output();
        expect_eq(said.find("nope: no such"), said.rfind("nope: no such"), "its place");
    }
}

SCENARIO(saving_reloads_in_any_encoding, {Kind::sway}) {
    Game game(kind);
    set(game.host, {"shader=mine"}, 1);
    std::string windows = "\xef\xbb\xbf";
    for (const char each : inverting + "// caf\xe9\n") {
        windows += each == '\n' ? "\r\n" : std::string(1, each);
    }
    save_shader(game.host, "mine.hook", windows);
    game.expect_shown(inverted(game.picture));

    save_shader(game.host, "mine.hook", "\r\n" + pass("MAIN", "1 +"));
    wait_for_state(game.host, "failed");
    expect_eq(shader_status(game.host, "problems/0/line"), "4");
    game.expect_shown(game.picture);

    std::string utf16 = "\xff\xfe";
    for (const char each : inverting) {
        utf16 += {each, '\0'};
    }
    save_shader(game.host, "mine.hook", utf16);
    game.expect_shown(inverted(game.picture));
}

SCENARIO(a_shader_that_does_not_apply_says_so_until_it_does, {Kind::kiosk}) {
    Game game(kind);
    save_shader(game.host, "large.glsl",
                pass("MAIN", "vec4(1.0)", "//!WHEN OUTPUT.w HOOKED.w / 5 >\n"));
    const std::string said = set(game.host, {"shader=large"});
    expect_contains(said, "large.glsl: no pass runs, since its //!WHEN");
    expect_contains(said, "shader skipped");
    game.expect_shown(game.picture);
    expect_contains(set(game.host, {"crop=15,20,15,20"}), "shader running");
    game.expect_shown(Picture({40, 30}, white));
}

SCENARIO(a_crash_costs_only_the_shader, {Kind::labwc}) {
    Game game(kind);
    save_shader(game.host, "invert.glsl", inverting);
    set(game.host, {"shader=invert"});
    kill(the_shader_process(game.host), SIGKILL);
    game.expect_shown(game.picture);
    expect_contains(game.host.run({"wlfitctl", "list"}), "invert: wlfit-shader has crashed");
    expect(eventually([&] {
               save_shader(game.host, "invert.glsl", inverting);
               return eventually([&] { return shader_status(game.host, "state") != "failed"; }, 1);
           }),
           "a save to start it again");
    game.expect_shown(inverted(game.picture));
}

SCENARIO(nothing_is_loaded_unasked_and_the_cpu_only_if_allowed, {Kind::cage}) {
    // No device but Mesa's software one.
    Game game(kind, {.environment = {{"WLR_RENDERER_ALLOW_SOFTWARE", "0"},
                                     {"MESA_LOADER_DRIVER_OVERRIDE", "none"}}});
    expect(shader_processes(game.host).empty(), "no wlfit-shader");
    expect_contains(set(game.host, {"shader=crt"}, 1), "WLR_RENDERER_ALLOW_SOFTWARE=1");
    game.expect_shown(game.picture);
    expect(contents_of(text("/proc/", game.host.pid(), "/maps")).find("placebo") ==
               std::string::npos,
           "no libplacebo in the compositor");
}

TEST(check_finds_what_it_can) {
    const Scratch folder;
    const auto check = [&](const std::string &setting, const char *allows_software, int status) {
        const std::string file = folder.write("config.toml", "[[rule]]\napp_id = 'a'\n" + setting);
        Process process({"wlfit", "--check", file},
                        {{"WLR_RENDERER_ALLOW_SOFTWARE", allows_software}}, folder.path("log"));
        expect_eq(process.wait(), status, "the status after " + process.output());
        return process.output();
    };
    expect_contains(check("shader = ['crt', 'pixel-art']", "1", 0), "valid");
    expect_contains(check("shader = 'crt'\nshader_options = 'mask=7'", "0", 1), "from 0 to 1");
    expect_contains(check("shader = 'pixelart'", "0", 1), "use crt or pixel-art");
    for (const Broken &each : broken_files) {
        const std::string path = folder.write("mine/" + each.name, each.source);
        const bool needs_gpu =
            each.name == "syntax" || each.name == "vast" || each.name == "resizes";
        expect_contains(check("shader = 'mine/" + each.name + "'", needs_gpu ? "1" : "0", 1),
                        path + each.message);
    }
}

} // namespace
} // namespace wlfit::test
