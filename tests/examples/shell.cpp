#include "examples/shell.hpp"

#include <algorithm>

#include <sstream>

namespace wlfit::test {

Outcome run_shell(const Scratch &scratch, const std::string &script) {
    return run_in(scratch, {"/bin/sh", "-c", script},
                  {"PATH=" + required_variable("PROGRAMS") + ":" + required_variable("PATH"),
                   "HOME=" + scratch.folder(),
                   // The scratch folder, by a name that is short enough for a socket.
                   "XDG_RUNTIME_DIR=/proc/self/cwd", "WLR_BACKENDS=headless", "WLR_RENDERER=pixman",
                   "WLR_LIBINPUT_NO_DEVICES=1", "UBSAN_OPTIONS=halt_on_error=1"});
}

Outcome run_in_kiosk(const Scratch &scratch, const std::string &script, const std::string &flags) {
    scratch.write("script", R"(
        start() { "$@" & clients="$clients $!"; trap 'kill $clients 2>/dev/null; wait' EXIT; }
        wait_for() { until wlfitctl list | grep -qF -e "$1"; do sleep 0.02; done; }
        set -e
    )" + script);
    return run_shell(scratch, "wlfit-kiosk " + flags + " -- timeout 300 sh script");
}

void expect_status(const Outcome &outcome, int status, Where where) {
    expect_eq(outcome.status, status, "the status after [" + outcome.err + "]", where);
}

void expect_one_line(const Outcome &outcome, const Words &words, Where where) {
    // wlroots reports each X11 display that it finds taken, which depends on the machine.
    int lines = 0;
    std::istringstream all(outcome.err);
    for (std::string line; std::getline(all, line);) {
        lines += line.find("[xwayland/sockets.c") == std::string::npos ? 1 : 0;
    }
    expect_eq(lines, 1, "lines in [" + outcome.err + "]", where);
    for (const std::string &word : words) {
        expect_contains(outcome.err, word, where);
    }
}

} // namespace wlfit::test
