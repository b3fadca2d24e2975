// wlfit: becomes a compositor with the plugin preloaded, runs one program, or checks a
// configuration.
#include "launcher/capabilities.hpp"
#include "launcher/check.hpp"
#include "launcher/failure.hpp"
#include "launcher/handover.hpp"
#include "launcher/loader.hpp"
#include "launcher/paths.hpp"
#include "launcher/run_command.hpp"
#include "text/escape.hpp"

#include <cstdio>
#include <cstring>

#include <unistd.h>

namespace wlfit::launcher {
namespace {

// What the user should know before the host starts, or nothing.
std::string notice_for(const Host &host, char *const *arguments) {
    if (host.kind == Host::Kind::compositor) {
        return {};
    }
    const std::string shown = printable(host.path);
    if (const std::string behind = capable_compositor_behind(host, arguments); !behind.empty()) {
        return printable(behind) + " has file capabilities, so it will run without scaling if " +
               shown + " starts it; put \"wlfit --\" directly in front of it";
    }
    switch (host.kind) {
    case Host::Kind::other_program:
        return shown + " does not use wlroots as a shared library; wlfit will enter a compositor "
                       "which it starts";
    case Host::Kind::unreadable:
        return "cannot read " + shown + " to see which wlroots it uses; trying every plugin";
    default:
        return {};
    }
}

void say(const std::string &line) {
    if (!line.empty()) {
        fprintf(stderr, "wlfit: %s\n", line.c_str());
    }
}

[[noreturn]] void launch(const Command &command) {
    clear_handover();
    const Host host = find_host(command.host[0]);
    hand_over_plugins(plugins_for(host));
    hand_over_options(command);
    say(notice_for(host, command.host));

    if (!host.loader.empty()) {
        hand_over_name(file_name_of(host.path));
        say(do_without_capabilities(host.path));
        exec_through_loader(host.loader, host.path, command.host);
    } else {
        // Only execvp() gives a script with no #! line to the shell.
        (host.kind == Host::Kind::script ? execvp : execv)(host.path.c_str(), command.host);
    }
    const std::string cause = errno == ENOENT ? "its interpreter is missing" : strerror(errno);
    throw Failure(Status::not_executable, "cannot run " + printable(host.path) + ": " + cause);
}

int run(const Command &command) {
    switch (command.action) {
    case Command::Action::launch:
        launch(command);
    case Command::Action::check:
        return check(command);
    case Command::Action::help:
        fputs(help_text(), stdout);
        break;
    case Command::Action::version:
        puts("wlfit " WLFIT_VERSION);
        break;
    }
    return 0;
}

} // namespace
} // namespace wlfit::launcher

int main(int argc, char **argv) {
    using namespace wlfit::launcher;
    try {
        if (argc > 1 && strcmp(argv[1], "run") == 0) {
            run_program(argv + 2);
            return 0;
        }
        return run(parse_flags(argc > 0 ? argv + 1 : argv));
    } catch (const std::exception &error) {
        fprintf(stderr, "wlfit: %s\n", error.what());
        const auto *failure = dynamic_cast<const Failure *>(&error);
        return static_cast<int>(failure ? failure->status() : Status::failed);
    }
}
