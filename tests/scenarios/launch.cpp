// wlfitctl run.
#include "support/listing.hpp"
#include "support/surfaces.hpp"

#include <csignal>
#include <fstream>

namespace wlfit::test {
namespace {

void wait_for_windows(Host &host, int count) {
    host.client().wait_for(text(count, " windows"), [&] {
        return listed(host, text("/windows/", count - 1)) != "absent" &&
               listed(host, text("/windows/", count)) == "absent";
    });
}

// Empty if there is no such file.
std::string first_line_of(const std::string &file) {
    std::string line;
    std::getline(std::ifstream(file), line);
    return line;
}

pid_t pid_in(const std::string &file) {
    pid_t pid = 0;
    expect(eventually([&] { return (pid = atoi(first_line_of(file).c_str())) > 0; }), file);
    return pid;
}

bool has_ended(pid_t pid) {
    const std::string status = first_line_of(text("/proc/", pid, "/stat"));
    return status.empty() || status.find(") Z ") != std::string::npos;
}

SCENARIO(run_reaches_its_own_windows_and_no_others, every_host) {
    Host host(kind, {.config = "[[rule]]\napp_id = '*'\nmode = 'integer'\ngravity = 'top'"});
    // The shell ends at once, and leaves a child that has detached and cleared its environment.
    const auto launch = host.start(
        {"wlfitctl", "run", "mode=stretch", "--", "sh", "-c",
         R"(echo $PPID >"$0.keeper"; setsid -f env -i XDG_RUNTIME_DIR="$XDG_RUNTIME_DIR" \
            WAYLAND_DISPLAY="$WAYLAND_DISPLAY" sh -c 'echo $$ >"$0"; exec weston-flower' "$0"
            until [ -s "$0" ]; do sleep 0.05; done; exit 7)",
         host.path("child")});
    expect_eq(launch->wait(), 7, "the exit status");
    wait_for_windows(host, 1);
    expect_eq<std::string>(listed(host, "/windows/0/mode"), "stretch");
    expect_eq<std::string>(listed(host, "/windows/0/chosen_by"), "run");
    expect_eq<std::string>(listed(host, "/windows/0/gravity"), "top");

    Toplevel other(host.client());
    other.map(Picture({100, 100}, red));
    const auto x11 = host.start({"wlfitctl", "run", "size=480x360", "--", "xterm", "-e", "cat"});
    wait_for_windows(host, 3);
    expect_eq<std::string>(listed(host, "/windows/1/mode"), "integer");
    expect_eq<std::string>(listed(host, "/windows/1/pinned_size"), "null");
    expect_eq<std::string>(listed(host, "/windows/2/pinned_size/width"), "480");
    host.run({"wlfitctl", "set", "--id", listed(host, "/windows/0/id"), "mode=fill"});
    expect_eq<std::string>(listed(host, "/windows/0/mode"), "fill");

    kill(pid_in(host.path("child")), SIGTERM);
    const pid_t keeper = pid_in(host.path("child.keeper"));
    expect(eventually([&] { return has_ended(keeper); }), "nothing left behind");
}

SCENARIO(run_passes_on_signals_and_exit_statuses, {Kind::kiosk}) {
    Host host(kind);
    const auto start = [&](const std::string &name, const std::string &before) {
        auto process = host.start({"wlfitctl", "run", "zoom=2", "--", "sh", "-c",
                                   before + R"(echo $$ >"$0"; while :; do sleep 0.05; done)",
                                   host.path(name)});
        return std::pair{std::move(process), pid_in(host.path(name))};
    };
    const auto [trapping, first] = start("first", "trap 'exit 9' USR1; ");
    kill(trapping->pid(), SIGUSR1);
    expect_eq(trapping->wait(), 9, "the status after a trapped signal");
    for (const int number : {SIGTERM, SIGKILL}) {
        const auto [process, command] = start(text("signal", number), "");
        kill(process->pid(), number);
        expect_eq(process->wait(), 128 + number, "the status");
        expect(eventually([pid = command] { return has_ended(pid); }), "the command to end too");
    }
    expect_contains(host.run({"wlfitctl", "run", "--", "no-such-program"}, 127), "cannot run");
    expect_contains(host.run({"wlfitctl", "run", "zoom=2", "true"}, 2), "-- COMMAND");
    expect_contains(host.run({"wlfitctl", "run", "fullscreen=toggle", "--", "true"}, 2),
                    "true or false");
    expect_eq<std::string>(host.run({"wlfitctl", "run", "--", "echo", "--help", "a b"}),
                           "--help a b\n");
}

SCENARIO(run_says_so_and_goes_on_in_a_host_without_wlfit, {Kind::cage}) {
    Host host(kind, {.bare = true});
    const std::string output =
        host.run({"wlfitctl", "run", "zoom=2", "--", "sh", "-c", "echo ran; exit 3"}, 3);
    expect_contains(output, "without wlfit");
    expect_contains(output, "ran\n");
}

} // namespace
} // namespace wlfit::test
