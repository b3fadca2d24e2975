#include "support/side_by_side.hpp"

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <system_error>

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

namespace wlfit::test {
namespace {

[[noreturn]] void fail_call(const char *name) {
    throw std::system_error(errno, std::generic_category(), name);
}

FILE *temporary_file() {
    FILE *file = tmpfile();
    if (!file) {
        fail_call("tmpfile");
    }
    fcntl(fileno(file), F_SETFD, FD_CLOEXEC);
    return file;
}

std::string read_and_close(FILE *file) {
    std::string all;
    fseek(file, 0, SEEK_SET);
    for (int byte = 0; (byte = fgetc(file)) != EOF;) {
        all += static_cast<char>(byte);
    }
    fclose(file);
    return all;
}

} // namespace

void SideBySide::start(Run &run) {
    run.output = temporary_file();
    run.failure = temporary_file();
    fflush(nullptr);
    run.pid = fork();
    if (run.pid < 0) {
        fail_call("fork");
    }
    if (run.pid > 0) {
        running_++;
        return;
    }
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // cmocka's handlers would carry on with the parent's list of cases.
    for (const int crash : {SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS}) {
        signal(crash, SIG_DFL);
    }
    dup2(fileno(run.output), STDOUT_FILENO);
    dup2(fileno(run.output), STDERR_FILENO);
    // The newline tells a job that returned from one that called exit(0) half way.
    fprintf(run.failure, "%s\n", run.job().c_str());
#ifdef __SANITIZE_ADDRESS__
    __lsan_do_leak_check();
#endif
    // Destroying the program's static pictures would take longer than most jobs.
    fflush(nullptr);
    _exit(0);
}

void SideBySide::wait_for_any() {
    int status = 0;
    const pid_t ended = wait(&status);
    if (ended < 0 && errno != EINTR) {
        fail_call("wait");
    }
    for (Run &run : runs_) {
        if (run.pid == ended && !run.status) {
            run.status = status;
            running_--;
        }
    }
}

std::string SideBySide::take_next() {
    Run &run = runs_.at(taken_++);
    while (!run.status) {
        while (running_ < at_once_ && started_ < runs_.size()) {
            start(runs_[started_++]);
        }
        wait_for_any();
    }
    const std::string output = read_and_close(run.output);
    fwrite(output.data(), 1, output.size(), stdout);
    std::string failure = read_and_close(run.failure);
    if (WIFSIGNALED(*run.status)) {
        return failure + "its process was ended by a signal: " + strsignal(WTERMSIG(*run.status));
    }
    if (failure.empty() || WEXITSTATUS(*run.status) != 0) {
        return failure + "its process exited with status " +
               std::to_string(WEXITSTATUS(*run.status));
    }
    failure.pop_back();
    return failure;
}

} // namespace wlfit::test
