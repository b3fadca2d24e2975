#include "support/process.hpp"

#include "support/scratch.hpp"

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstring>
#include <thread>

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace wlfit::test {
namespace {

Command variables_with(const Environment &changes) {
    Command variables;
    for (char **each = environ; *each; each++) {
        if (!changes.contains(std::string(*each, strcspn(*each, "=")))) {
            variables.emplace_back(*each);
        }
    }
    for (const auto &[name, value] : changes) {
        if (!value.empty()) {
            variables.push_back(text(name, '=', value));
        }
    }
    return variables;
}

std::vector<char *> pointers_to(const Command &words) {
    std::vector<char *> pointers;
    for (const std::string &word : words) {
        pointers.push_back(const_cast<char *>(word.c_str()));
    }
    pointers.push_back(nullptr);
    return pointers;
}

// After a fork, each page of each picture would fault again. posix_spawn has no death signal.
pid_t spawn(char **arguments, char **variables, int output) {
    const pid_t pid = vfork(); // NOLINT(bugprone-unsafe-functions)
    if (pid != 0) {
        return pid;
    }
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    execvpe(arguments[0], arguments, variables);
    perror(arguments[0]);
    _exit(127);
}

} // namespace

bool eventually(const std::function<bool()> &holds, int seconds) {
    using namespace std::chrono;
    const auto start = steady_clock::now();
    while (!holds()) {
        const auto waited = duration_cast<microseconds>(steady_clock::now() - start);
        if (waited > 1s * seconds) {
            return false;
        }
        // Less often as time goes by, or asking would slow what is waited for.
        std::this_thread::sleep_for(std::clamp<microseconds>(waited / 4, 2ms, 20ms));
    }
    return true;
}

Process::Process(const Command &command, const Environment &environment, std::string log)
    : log_(std::move(log)) {
    const int output = open(log_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644);
    const Command variables = variables_with(environment);
    pid_ = spawn(pointers_to(command).data(), pointers_to(variables).data(), output);
    close(output);
    expect(pid_ > 0, "to fork");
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
