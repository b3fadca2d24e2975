#include "support/process.hpp"

#include "support/scratch.hpp"

#include <chrono>
#include <csignal>

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace wlfit::test {

bool eventually(const std::function<bool()> &holds, int seconds) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(seconds);
    while (!holds()) {
        if (std::chrono::steady_clock::now() > deadline) {
            return false;
        }
        usleep(2000);
    }
    return true;
}

Process::Process(const Command &command, const Environment &environment, std::string log)
    : log_(std::move(log)) {
    const int output = open(log_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644);
    pid_ = fork();
    if (pid_ != 0) {
        close(output);
        expect(pid_ > 0, "to fork");
        return;
    }
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    for (const auto &[name, value] : environment) {
        if (value.empty()) {
            unsetenv(name.c_str());
        } else {
            setenv(name.c_str(), value.c_str(), 1);
        }
    }
    std::vector<char *> arguments;
    for (const std::string &word : command) {
        arguments.push_back(const_cast<char *>(word.c_str()));
    }
    arguments.push_back(nullptr);
    execvp(arguments[0], arguments.data());
    perror(arguments[0]);
    _exit(127);
}

Process::~Process() {
    if (!status()) {
        kill(-pid_, SIGKILL);
        kill(pid_, SIGKILL);
        waitpid(pid_, nullptr, 0);
    }
}

std::optional<int> Process::status() {
    siginfo_t ended{};
    // Not reaped yet, so that the group's id is still ours to signal.
    if (!status_ &&
        waitid(P_PID, static_cast<id_t>(pid_), &ended, WEXITED | WNOHANG | WNOWAIT) == 0 &&
        ended.si_pid == pid_) {
        status_ = ended.si_code == CLD_EXITED ? ended.si_status : 128 + ended.si_status;
        kill(-pid_, SIGKILL);
        waitpid(pid_, nullptr, 0);
    }
    return status_;
}

int Process::wait() {
    if (!eventually([&] { return status().has_value(); }, 60)) {
        fail_test("a program did not end; it printed:\n" + output());
    }
    return status_.value_or(-1);
}

std::string Process::output() const {
    return contents_of(log_);
}

} // namespace wlfit::test
