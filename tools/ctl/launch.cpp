// The compositor knows a launch's windows by an ancestor that their processes share:
//
//   wlfitctl      passes signals on, and ends with the command
//     keeper      holds the connection, adopts children that detach, and ends with the last
//       command
#include "ctl/launch.hpp"

#include "ctl/compositor.hpp"
#include "ctl/launched_shader.hpp"
#include "text/escape.hpp"

#include <climits>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <optional>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

namespace wlfit::ctl {
namespace {

// From the keeper: once when the command has started, and once when it has ended.
struct Report {
    pid_t command = 0;
    std::optional<int> status;
    bool keeper_stays = false;
    bool compositor_logs_elsewhere = false;
};

// What the command is to inherit.
struct Signals {
    sigset_t mask;
    sighandler_t on_child;
};

int checked(int result, const char *what) {
    if (result < 0) {
        throw std::system_error(errno, std::generic_category(), what);
    }
    return result;
}

pid_t start(const Command &command, const Signals &signals) {
    const pid_t child = checked(fork(), "cannot start the command");
    if (child == 0) {
        signal(SIGCHLD, signals.on_child);
        sigprocmask(SIG_SETMASK, &signals.mask, nullptr);
        execvp(command.program[0], command.program);
        const int error = errno;
        fprintf(stderr, "wlfitctl: cannot run %s: %s\n", in_quotes(command.program[0]).c_str(),
                strerror(error));
        _exit(error == ENOENT ? 127 : 126);
    }
    return child;
}

// The connection's descriptor, or -1.
int try_to_register(const Command &command) {
    try {
        return register_launch(command);
    } catch (const std::runtime_error &error) {
        fprintf(stderr, "wlfitctl: running the command without its settings: %s\n", error.what());
        return -1;
    }
}

// musl has no close_range(), and Linux has it from 5.9.
void close_each(unsigned first, unsigned last) {
    if (syscall(SYS_close_range, first, last, 0) != 0) {
        const long end = std::min<long>(last + 1, sysconf(_SC_OPEN_MAX));
        for (long file = first; file < end; file++) {
            close(static_cast<int>(file));
        }
    }
}

// So that a pipe from the command ends when the command does.
void close_all_but(int first, int second) {
    unsigned from = 0;
    for (const int kept : {std::min(first, second), std::max(first, second)}) {
        if (kept >= 0) {
            if (static_cast<unsigned>(kept) > from) {
                close_each(from, static_cast<unsigned>(kept) - 1);
            }
            from = static_cast<unsigned>(kept) + 1;
        }
    }
    close_each(from, INT_MAX - 1);
}

[[noreturn]] void keep(const Command &command, const Signals &signals, int reports) {
    const int parent_died = SIGRTMIN;
    sigset_t awaited;
    sigfillset(&awaited);
    sigprocmask(SIG_SETMASK, &awaited, nullptr);
    sigemptyset(&awaited);
    sigaddset(&awaited, SIGCHLD);
    sigaddset(&awaited, parent_died);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    prctl(PR_SET_PDEATHSIG, parent_died);

    const pid_t parent = getppid();
    const int connection = try_to_register(command);
    Report report{start(command, signals)};
    report.compositor_logs_elsewhere = connection >= 0 && !shares_standard_error(connection);
    // Out of the way of whoever ends the command's process group.
    setpgid(0, 0);
    const auto send = [&] { return write(reports, &report, sizeof report); };
    send();
    close_all_but(connection, reports);

    pid_t reaped = 0;
    while (!report.status) {
        // Only SIGKILL ends wlfitctl before the command.
        if (sigwaitinfo(&awaited, nullptr) == parent_died && getppid() != parent) {
            kill(report.command, SIGKILL);
        }
        for (int status = 0; (reaped = waitpid(-1, &status, WNOHANG)) > 0;) {
            report.status = reaped == report.command ? status : report.status;
        }
    }
    report.keeper_stays = reaped == 0 && connection >= 0;
    send();
    while (report.keeper_stays && wait(nullptr) > 0) {
    }
    _exit(0);
}

Report receive(int reports) {
    Report report;
    if (read(reports, &report, sizeof report) != sizeof report) {
        throw std::runtime_error("lost track of the command");
    }
    return report;
}

// A terminal signals the command by itself.
void pass_signals_until_report(int reports, const sigset_t &passed, pid_t command,
                               LaunchedShader &shader) {
    const int signals = checked(signalfd(-1, &passed, SFD_CLOEXEC), "cannot pass signals on");
    pollfd waited[] = {{reports, POLLIN, 0}, {signals, POLLIN, 0}};
    while (poll(waited, 2, shader.milliseconds_to_next_look()) < 0 || waited[0].revents == 0) {
        signalfd_siginfo info{};
        if (waited[1].revents != 0 && read(signals, &info, sizeof info) == sizeof info &&
            info.ssi_code != SI_KERNEL) {
            kill(command, static_cast<int>(info.ssi_signo));
        }
        if (std::exchange(waited[1].revents, 0) == 0) {
            shader.look();
        }
    }
    close(signals);
}

int end_as(int status) {
    if (WIFEXITED(status)) {
        return WEXITSTATUS(status);
    }
    const int number = WTERMSIG(status);
    const rlimit no_core{};
    setrlimit(RLIMIT_CORE, &no_core);
    signal(number, SIG_DFL);
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    sigprocmask(SIG_UNBLOCK, &only, nullptr);
    raise(number);
    return 128 + number;
}

} // namespace

int launch(const Command &command) {
    sigset_t passed;
    sigfillset(&passed);
    for (const int own : {SIGCHLD, SIGTSTP, SIGTTIN, SIGTTOU}) {
        sigdelset(&passed, own);
    }
    Signals inherited{.on_child = signal(SIGCHLD, SIG_DFL)};
    sigprocmask(SIG_BLOCK, &passed, &inherited.mask);

    int reports[2];
    checked(pipe2(reports, O_CLOEXEC), "cannot start the command");
    const pid_t keeper = checked(fork(), "cannot start the command");
    if (keeper == 0) {
        keep(command, inherited, reports[1]);
    }
    close(reports[1]);
    const Report started = receive(reports[0]);
    LaunchedShader shader(started.compositor_logs_elsewhere ? command.shaders : Settings{});
    pass_signals_until_report(reports[0], passed, started.command, shader);
    const Report end = receive(reports[0]);
    if (!end.keeper_stays) {
        waitpid(keeper, nullptr, 0);
    }
    return end_as(end.status.value_or(0));
}

} // namespace wlfit::ctl
