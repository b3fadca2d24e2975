#include "support/side_by_side.hpp"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <system_error>

#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

namespace wlfit::test {
namespace {

template <class Result> Result checked(Result result, const char *call) {
    if (result < 0) {
        throw std::system_error(errno, std::generic_category(), call);
    }
    return result;
}

std::string take_contents(int file) {
    std::string all(static_cast<size_t>(checked(lseek(file, 0, SEEK_END), "lseek")), '\0');
    checked(pread(file, all.data(), all.size(), 0), "pread");
    checked(ftruncate(file, 0), "ftruncate");
    lseek(file, 0, SEEK_SET);
    return all;
}

// Up to a zero byte. Empty if the other end is closed first.
std::optional<std::string> receive_text(int socket) {
    std::string text;
    for (char byte = 0; read(socket, &byte, 1) == 1; text += byte) {
        if (byte == '\0') {
            return text;
        }
    }
    return std::nullopt;
}

void send_text(int socket, const std::string &text) {
    send(socket, text.c_str(), strlen(text.c_str()) + 1, MSG_NOSIGNAL);
}

std::string why_ended(int status) {
    return WIFSIGNALED(status)
               ? std::string("its process was ended by a signal: ") + strsignal(WTERMSIG(status))
               : "its process exited with status " + std::to_string(WEXITSTATUS(status));
}

} // namespace

SideBySide::Worker &SideBySide::hire() {
    int ends[2];
    checked(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends), "socketpair");
    const int output = checked(memfd_create("output", MFD_CLOEXEC), "memfd_create");
    fflush(nullptr);
    const pid_t pid = checked(fork(), "fork");
    if (pid == 0) {
        close(ends[0]);
        work(ends[1], output);
    }
    close(ends[1]);
    return workers_.emplace_back(Worker{pid, ends[0], output});
}

void SideBySide::work(int socket, int output) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // cmocka's handlers would carry on with the parent's list of cases.
    for (const int crash : {SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS}) {
        signal(crash, SIG_DFL);
    }
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    while (const std::optional<std::string> index = receive_text(socket)) {
        std::string failure = runs_.at(std::stoul(*index)).job();
#ifdef __SANITIZE_ADDRESS__
        if (failure.empty() && __lsan_do_recoverable_leak_check() != 0) {
            failure = "it leaked memory";
        }
#endif
        fflush(nullptr);
        send_text(socket, failure);
    }
    // Destroying the program's static pictures would take longer than most jobs.
    _exit(0);
}

void SideBySide::give_next(Worker &worker) {
    worker.run = started_++;
    send_text(worker.socket, std::to_string(worker.run));
}

bool SideBySide::collect(Worker &worker) {
    Run &run = runs_[worker.run];
    run.failure = receive_text(worker.socket);
    run.output = take_contents(worker.output);
    if (run.failure == "" && started_ < runs_.size()) {
        give_next(worker);
        return true;
    }
    // Later workers have inherited the socket, so closing it would not end this one.
    shutdown(worker.socket, SHUT_RDWR);
    close(worker.socket);
    close(worker.output);
    int status = 0;
    waitpid(worker.pid, &status, 0);
    if (!run.failure) {
        run.failure = why_ended(status);
    }
    return false;
}

void SideBySide::wait_for_any() {
    std::vector<pollfd> sockets;
    sockets.reserve(workers_.size());
    for (const Worker &worker : workers_) {
        sockets.push_back({.fd = worker.socket, .events = POLLIN});
    }
    checked(TEMP_FAILURE_RETRY(poll(sockets.data(), sockets.size(), -1)), "poll");
    auto worker = workers_.begin();
    for (const pollfd &socket : sockets) {
        const bool stays = socket.revents == 0 || collect(*worker);
        worker = stays ? std::next(worker) : workers_.erase(worker);
    }
}

std::string SideBySide::take_next() {
    const Run &run = runs_.at(taken_++);
    while (!run.failure) {
        while (workers_.size() < at_once_ && started_ < runs_.size()) {
            give_next(hire());
        }
        wait_for_any();
    }
    fwrite(run.output.data(), 1, run.output.size(), stdout);
    return *run.failure;
}

} // namespace wlfit::test
