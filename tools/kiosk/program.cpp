#include "kiosk/program.hpp"

#include "kiosk/failure.hpp"

#include <csignal>
#include <cstring>
#include <utility>

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace wlfit::kiosk {
namespace {

constexpr int grace_milliseconds = 3000;

// As a shell gives it.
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

} // namespace

Program::Program(wl_display *display)
    : display_(display), child_signal_(wl_display_get_event_loop(display), [this] { reap(); }),
      interrupt_(wl_display_get_event_loop(display), [this] { stop(); }),
      terminate_(wl_display_get_event_loop(display), [this] { stop(); }),
      grace_(wl_display_get_event_loop(display), [this] { kill_now(); }) {
    signal(SIGPIPE, SIG_IGN);
    signal(SIGCHLD, SIG_DFL);
    child_signal_.run_on_signal(SIGCHLD);
    interrupt_.run_on_signal(SIGINT);
    terminate_.run_on_signal(SIGTERM);
}

void Program::start(char **command) {
    pid_ = spawn(command);
}

void Program::stop() {
    if (pid_ == 0) {
        wl_display_terminate(display_);
    } else if (!std::exchange(is_stopping_, true)) {
        kill(pid_, SIGTERM);
        grace_.run_after(grace_milliseconds);
    }
}

void Program::kill_now() {
    if (pid_ != 0) {
        kill(pid_, SIGKILL);
    }
}

void Program::reap() {
    if (int status = 0; pid_ != 0 && waitpid(pid_, &status, WNOHANG) == pid_) {
        pid_ = 0;
        status_ = exit_status(status);
        wl_display_terminate(display_);
    }
}

} // namespace wlfit::kiosk
