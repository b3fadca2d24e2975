// The flags and exit statuses of wlfit-kiosk, wlfit-demo and wlfitctl.
#include "examples/shell.hpp"

namespace wlfit::test {
namespace {

struct Refusal {
    std::string command;
    int status;
    Words words;
};

const bool refusals_added = [] {
    const Refusal refusals[] = {
        {"wlfit-kiosk --mode huge", 2, {"--mode", "huge", "one-to-one"}},
        {"wlfit-kiosk --gravity=up -- true", 2, {"--gravity", "up", "top-left"}},
        {"wlfit-kiosk --filter -- true", 2, {"--filter", "nearest"}},
        {"wlfit-kiosk --output-scale 0", 2, {"--output-scale", "0.25"}},
        {"wlfit-kiosk --output-transform 45", 2, {"--output-transform", "flipped-90"}},
        {"wlfit-kiosk --output -- true", 2, {"--output", "HDMI-A-1"}},
        {"wlfit-kiosk --planes", 2, {"--planes", "auto"}},
        {R"sh(wlfit-kiosk "$(printf -- '--mo\nde')")sh", 2, {"--mo?de", "--mode"}},
        {"wlfit-kiosk -- no-such-program", 127, {"cannot run no-such-program"}},
        {"wlfit-kiosk -- /etc/passwd", 127, {"cannot run /etc/passwd"}},
        {"wlfit-demo --mode huge", 2, {"--mode", "huge", "one-to-one"}},
        {"wlfit-demo --gravity", 2, {"--gravity", "top-left"}},
        {"wlfit-demo --filter=soft", 2, {"--filter", "soft", "sharp"}},
        {"wlfit-demo --background '#12345'", 2, {"--background", "#rrggbb"}},
        {"wlfit-demo --size 640x0", 2, {"--size", "WxH"}},
        {"wlfit-demo --size 99999999999999999999x1", 2, {"--size", "8192"}},
        {"wlfit-demo --resolution 101", 2, {"--resolution", "dynamic"}},
        {"wlfit-demo --frames -1", 2, {"--frames", "-1"}},
        {"wlfit-demo --fast", 2, {"--fast", "--frames"}},
        {"wlfit-demo", 1, {"no compositor"}},
        {"wlfitctl", 2, {"list", "reload"}},
        {"wlfitctl lost", 2, {"lost", "list"}},
        {"wlfitctl list all", 2, {"list", "all"}},
        {"wlfitctl list --jsno", 2, {"--jsno", "--json"}},
        {"wlfitctl set", 2, {"NAME=VALUE", "mode"}},
        {"wlfitctl set mode=huge", 2, {"mode", "huge", "one-to-one"}},
        {"wlfitctl set mood=fit", 2, {"mood", "mode"}},
        {"wlfitctl cycle --id 0", 2, {"--id", "number"}},
        {"wlfitctl cycle --id 4294967297", 2, {"--id", "4294967297"}},
        {"wlfitctl cycle --id 1 --app-id a", 2, {"--id", "--app-id"}},
        {"wlfitctl cycle --app-id $(printf %05000d 0)", 2, {"--app-id", "1024"}},
        {"wlfitctl reload --id 1", 2, {"--id", "reload"}},
        {"wlfitctl wait --timeout -1", 2, {"--timeout", "seconds"}},
        {"wlfitctl list --timeout 1", 2, {"--timeout", "wait"}},
        {"wlfitctl list", 1, {"no compositor"}},
        {"wlfit-kiosk -- wlfitctl cycle", 1, {"no window has the focus"}},
        {"wlfit-kiosk -- wlfitctl reset --id 7", 1, {"no window has id 7"}},
        {"wlfit-kiosk -- wlfitctl list --app-id 'a*'", 1, {"no window", "a*"}},
    };
    for (const Refusal &refusal : refusals) {
        add_test("refuses " + refusal.command, [refusal] {
            const Outcome outcome = run_shell(Scratch(), refusal.command);
            expect_status(outcome, refusal.status);
            expect_one_line(outcome, refusal.words);
            expect_eq(outcome.out, "", "standard output");
        });
    }
    return true;
}();

TEST(each_program_gives_its_help_and_version) {
    for (const std::string program : {"wlfit-kiosk", "wlfit-demo", "wlfitctl"}) {
        const Outcome help = run_shell(Scratch(), program + " --help");
        expect_status(help, 0);
        expect_contains(help.out, "Usage: " + program);
        expect_eq(run_shell(Scratch(), program + " --version").out,
                  text(program, ' ', required_variable("VERSION"), '\n'));
    }
}

TEST(the_clients_name_a_compositor_without_wlfit) {
    for (const std::string command : {"wlfit-demo", "wlfitctl list"}) {
        const Outcome outcome = run_shell(Scratch(), "timeout 300 cage -- sh -c '" + command +
                                                         " 2>&1; echo status $?'");
        expect_contains(outcome.out, "runs without wlfit");
        expect_contains(outcome.out, "status 1\n");
    }
}

TEST(the_kiosk_exits_as_its_program_does) {
    expect_status(run_shell(Scratch(), "wlfit-kiosk -- true"), 0);
    expect_status(run_shell(Scratch(), "wlfit-kiosk -- sh -c 'exit 42'"), 42);
    expect_status(run_shell(Scratch(), "wlfit-kiosk -- sh -c 'kill -KILL $$'"), 128 + 9);
}

TEST(a_signal_to_the_kiosk_ends_its_program) {
    for (const std::string signal : {"TERM", "INT"}) {
        expect_status(run_shell(Scratch(), "wlfit-kiosk -- sh -c 'kill -" + signal +
                                               " $PPID; exec sleep 300'"),
                      128 + 15);
    }
}

TEST(the_kiosk_kills_a_program_that_will_not_end) {
    expect_status(
        run_shell(Scratch(), R"(wlfit-kiosk -- sh -c 'trap "" TERM; kill $PPID; exec sleep 300')"),
        128 + 9);
}

TEST(the_kiosk_alone_prints_its_socket_and_runs_until_told) {
    const Outcome outcome = run_shell(Scratch(), R"(
        mkfifo name
        wlfit-kiosk >name &
        read -r socket <name
        WAYLAND_DISPLAY=$socket wlfitctl --json list
        kill $!
        wait $!)");
    expect_status(outcome, 0);
    expect_eq(outcome.out, "{\"windows\":[]}\n");
}

TEST(the_kiosks_program_does_not_inherit_the_outer_displays) {
    const Outcome outcome = run_shell(Scratch(), "DISPLAY=outer WAYLAND_DISPLAY=outer wlfit-kiosk "
                                                 "-- sh -c 'echo $WAYLAND_DISPLAY $DISPLAY'");
    expect_status(outcome, 0);
    expect(outcome.out.starts_with("wayland-0") && outcome.out.find("outer") == std::string::npos,
           "the kiosk's own displays, not " + outcome.out);
}

} // namespace
} // namespace wlfit::test
