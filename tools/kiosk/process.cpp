#include "kiosk/process.hpp"

#include "kiosk/failure.hpp"
#include "kiosk/owned.hpp"

#include <cstring>
#include <vector>

#include <dirent.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace wlfit::kiosk {
namespace {

// 0 if there is no such process.
pid_t parent_of(pid_t process) {
    char text[512] = "";
    const int file = open(("/proc/" + std::to_string(process) + "/stat").c_str(), O_RDONLY);
    const bool is_read = file >= 0 && read(file, text, sizeof text - 1) > 0;
    close(file);
    // As in "812 (any name) S 640 ...".
    const char *name_end = is_read ? strrchr(text, ')') : nullptr;
    return name_end != nullptr && strlen(name_end) > 4 ? atoi(name_end + 4) : 0;
}

void signal_descendants(int number) {
    const Owned<DIR, closedir> folder(opendir("/proc"));
    std::vector<pid_t> descendants;
    for (const dirent *entry = nullptr; folder && (entry = readdir(folder.get())) != nullptr;) {
        const pid_t process = atoi(entry->d_name);
        pid_t ancestor = process;
        while (ancestor > 0 && ancestor != getpid()) {
            ancestor = parent_of(ancestor);
        }
        if (ancestor > 0 && process != getpid()) {
            descendants.push_back(process);
        }
    }
    for (const pid_t process : descendants) {
        kill(process, number);
    }
}

int keep(pid_t command, const sigset_t &awaited) {
    int result = 0;
    bool is_stopping = false;
    bool is_killing = false;
    for (;;) {
        const int number = sigwaitinfo(&awaited, nullptr);
        bool has_just_ended = false;
        pid_t reaped = 0;
        for (int status = 0; (reaped = waitpid(-1, &status, WNOHANG)) > 0;) {
            if (reaped == command) {
                result = exit_status(status);
                command = 0;
                has_just_ended = true;
            }
        }
        if (reaped < 0) {
            return result;
        }
        is_stopping |= number == SIGTERM;
        is_killing |= number == keeper_kill_signal;
        if (is_killing) {
            signal_descendants(SIGKILL);
        } else if (number == SIGTERM && command != 0) {
            kill(command, SIGTERM);
        } else if (number == SIGTERM || (is_stopping && has_just_ended)) {
            signal_descendants(SIGTERM);
        }
    }
}

} // namespace

int exit_status(int status) {
    return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

pid_t spawn(char **command) {
    // The program must not inherit the signals that are blocked or ignored here.
    sigset_t blocked;
    sigset_t restored;
    sigemptyset(&blocked);
    sigemptyset(&restored);
    sigaddset(&restored, SIGPIPE);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &blocked);
    posix_spawnattr_setsigdefault(&attributes, &restored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    pid_t pid = 0;
    const int error = posix_spawnp(&pid, command[0], nullptr, &attributes, command, environ);
    posix_spawnattr_destroy(&attributes);
    if (error != 0) {
        throw Failure("cannot run " + std::string(command[0]) + ": " + strerror(error),
                      Failure::cannot_run);
    }
    return pid;
}

pid_t spawn_with_keeper(char **command) {
    const pid_t keeper = fork();
    if (keeper < 0) {
        throw Failure(std::string("cannot start a process: ") + strerror(errno));
    }
    if (keeper > 0) {
        return keeper;
    }
    sigset_t awaited;
    sigemptyset(&awaited);
    for (const int number : {SIGCHLD, SIGTERM, keeper_kill_signal}) {
        sigaddset(&awaited, number);
    }
    sigprocmask(SIG_BLOCK, &awaited, nullptr);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    try {
        const pid_t first = spawn(command);
        // Or the kiosk's sockets, and a pipe from the command, would last as long as the keeper.
        close_range(0, ~0U, 0);
        _exit(keep(first, awaited));
    } catch (const std::exception &error) {
        say(error.what());
        _exit(Failure::cannot_run);
    }
}

} // namespace wlfit::kiosk
