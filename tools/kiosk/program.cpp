#include "kiosk/program.hpp"

#include "kiosk/process.hpp"

#include <csignal>
#include <utility>

#include <sys/wait.h>

namespace wlfit::kiosk {
namespace {

constexpr int grace_milliseconds = 3000;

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

void Program::start(char **command, bool lingers) {
    has_keeper_ = lingers;
    pid_ = lingers ? spawn_with_keeper(command) : spawn(command);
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
        kill(pid_, has_keeper_ ? keeper_kill_signal : SIGKILL);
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
