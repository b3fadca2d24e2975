#include "ctl/launched_shader.hpp"

#include "ctl/answer.hpp"
#include "ctl/compositor.hpp"

#include <cstdio>

#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

namespace wlfit::ctl {
namespace {

// For five minutes, as a game may be slow to open its window.
constexpr int look_milliseconds = 500;
constexpr int most_looks = 600;

} // namespace

LaunchedShader::LaunchedShader(Settings launch)
    : launch_(std::move(launch)),
      looks_left_(launch_.has_shader() || launch_.shader_options ? most_looks : 0) {}

int LaunchedShader::milliseconds_to_next_look() const {
    return looks_left_ > 0 ? look_milliseconds : -1;
}

void LaunchedShader::look() {
    if (looks_left_ == 0) {
        return;
    }
    looks_left_--;
    try {
        Answer answer = Answer::parse(ask_compositor({.action = Command::Action::list}));
        answer.keep_shaded_by(launch_);
        for (const std::string &problem : answer.shader_problems()) {
            fprintf(stderr, "wlfit: shader: %s\n", problem.c_str());
        }
        looks_left_ = answer.has_windows() ? 0 : looks_left_;
    } catch (const std::runtime_error &) {
        looks_left_ = 0; // the program will find for itself that the compositor has gone
    }
}

bool shares_standard_error(int connection) {
    ucred peer{};
    socklen_t size = sizeof peer;
    struct stat ours{};
    struct stat theirs{};
    return getsockopt(connection, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 &&
           fstat(STDERR_FILENO, &ours) == 0 &&
           stat(("/proc/" + std::to_string(peer.pid) + "/fd/2").c_str(), &theirs) == 0 &&
           ours.st_dev == theirs.st_dev && ours.st_ino == theirs.st_ino;
}

} // namespace wlfit::ctl
