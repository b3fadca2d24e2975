// wlfit run, with real programs.
#include "kiosk/desktop.hpp"
#include "support/listing.hpp"

#include <csignal>

#include <unistd.h>

namespace wlfit::test {
namespace {

// titled-window is 64x48, red and then green.
Picture integer_scaled() {
    return Picture({1280, 720}).fill({160, 0, 480, 720}, red).fill({640, 0, 480, 720}, green);
}

bool is_alive(const std::string &pid_file) {
    return kill(std::stoi(contents_of(pid_file)), 0) == 0;
}

NESTED(run_opens_a_window_on_a_desktop_without_wlfit, with_pixels) {
    Desktop desktop(parent);
    desktop.move_pointer({1279, 719});
    const auto game = desktop.start({"wlfit", "run", "--mode", "integer", "--fullscreen",
                                     "--cursor=hidden", "--", "titled-window", "game", "Game"});
    desktop.sway.expect_screen(integer_scaled());
}

NESTED(run_nests_nothing_under_the_plugin_unless_it_is_asked_to, {Parent::sway}) {
    Host host(Kind::sway);
    const Environment plain{{"WLR_BACKENDS", ""}, {"WLR_RENDERER", "pixman"}};
    const auto display_of = [&](const char *flag) {
        const auto process = host.start(
            {"wlfit", "run", flag, "--", "sh", "-c", "echo on=$WAYLAND_DISPLAY."}, plain);
        expect_eq(process->wait(), 0, "the status");
        return process->output();
    };
    const std::string own = "on=" + host.socket().substr(host.path("").size()) + '.';
    expect_contains(display_of("--mode=fit"), own);
    for (const char *flag : {"--nested", "--screen=640x480"}) {
        const std::string output = display_of(flag);
        expect(output.find("on=wayland-") != std::string::npos &&
                   output.find(own) == std::string::npos,
               "another display in " + output);
    }

    const auto game = host.start(
        {"wlfit", "run", "--mode", "integer", "--fullscreen", "titled-window", "game", "Game"});
    host.expect_screen(integer_scaled());
    expect_eq(listed(host, "/windows/0/app_id"), "game", "the window");
}

// The backend is the one that a headless desktop leaves to its programs.
NESTED(run_opens_a_window_that_the_plugin_leaves_alone, {Parent::sway}) {
    Host host(Kind::sway, {.config = "[[rule]]\napp_id = 'game'\nrotate = 180\n"});
    const auto game = host.start({"wlfit", "run", "--nested", "--mode=integer", "--fullscreen",
                                  "--cursor=hidden", "titled-window", "game", "Game"},
                                 {{"WLR_BACKENDS", "headless"},
                                  {"WLR_RENDERER", "pixman"},
                                  {"XDG_CONFIG_HOME", host.path("")}});
    host.expect_screen(
        Picture({1280, 720}).fill({160, 0, 480, 720}, green).fill({640, 0, 480, 720}, red));
    expect_eq(listed(host, "/windows/0/app_id"), "game", "the window");
    expect_eq(listed(host, "/windows/0/scaled"), "false", "whether it is scaled");
}

NESTED(runs_settings_beat_a_rule_in_a_window_too, {Parent::sway}) {
    Desktop desktop(parent, {.config = "[[rule]]\napp_id = 'game'\nmode = 'stretch'\n"});
    const std::string list =
        desktop.run({"wlfit", "run", "--mode", "integer", "--", "sh", "-c",
                     "titled-window game Game & wlfitctl wait && wlfitctl list --json; kill $!"});
    expect_contains(list, R"("integer")");
}

NESTED(run_says_what_is_wrong_with_its_command_line, {Parent::sway}) {
    Desktop desktop(parent);
    const auto expect_refusal = [&](Command words, int status, const char *part) {
        words.insert(words.begin(), {"wlfit", "run"});
        expect_contains(desktop.run(words, status), part);
    };
    expect_refusal({}, 2, "name a program");
    expect_refusal({"--mode", "huge", "true"}, 2, "one-to-one");
    expect_refusal({"--scren", "1x1", "true"}, 2, "--screen");
    expect_refusal({"--screen", "wide", "true"}, 2, "--screen: \"wide\"");
    expect_refusal({"--nested=1", "true"}, 2, "takes no value");
    expect_refusal({"no-such-program"}, 127, "no-such-program");
}

NESTED(linger_waits_for_what_a_launcher_leaves, {Parent::sway}) {
    Desktop desktop(parent);
    const std::string pid = desktop.path("pid");
    // The game starts only once its launcher has gone. An X11 client starts Xwayland, which the
    // kiosk must not wait for.
    const Command launcher{"wlfit",
                           "run",
                           "--mode=integer",
                           "--cursor=hidden",
                           "--",
                           "sh",
                           "-c",
                           R"(xrandr >/dev/null
                              (while kill -0 $$ 2>/dev/null; do sleep 0.01; done
                               exec titled-window game Game) &
                              echo $! >"$0"; exit 7)",
                           pid};
    const auto first = desktop.start(launcher);
    desktop.sway.expect_screen(integer_scaled());
    kill(std::stoi(contents_of(pid)), SIGTERM);
    expect_eq(first->wait(), 7, "the status");

    desktop.sway.expect_screen(Picture({1280, 720}), 64);
    const auto second = desktop.start(launcher);
    desktop.sway.expect_screen(integer_scaled());
    kill(second->pid(), SIGTERM);
    expect_eq(second->wait(), 7, "the status");
    expect(!is_alive(pid), "the game to have ended");
}

} // namespace
} // namespace wlfit::test
