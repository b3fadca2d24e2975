#include "preload/trial.hpp"

#include "preload/inert.hpp"
#include "wlr/layout_check.hpp"

#include <cerrno>
#include <csignal>
#include <cstring>

#include <dlfcn.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace wlfit::preload {
namespace {

// The check takes milliseconds, unless it follows a list that is not one.
constexpr unsigned patience_seconds = 20;

using Check = decltype(&wlfit_engine_check_layouts);

[[noreturn]] void run_as_child(Check check, LayoutCheck &result) {
    // A crash is an answer, so it leaves no core dump and no message.
    prctl(PR_SET_DUMPABLE, 0);
    close(STDERR_FILENO);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    signal(SIGALRM, SIG_DFL);
    alarm(patience_seconds);
    check(&result);
    _exit(0);
}

// False, with errno set, if there could be no child.
bool run(Check check, LayoutCheck &result) {
    void *shared =
        mmap(nullptr, sizeof result, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED) {
        return false;
    }
    const pid_t child = fork();
    if (child == 0) {
        run_as_child(check, *static_cast<LayoutCheck *>(shared));
    }
    while (child > 0 && waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
    }
    result = *static_cast<LayoutCheck *>(shared);
    munmap(shared, sizeof result);
    return child > 0;
}

} // namespace

bool passes_layout_check(void *engine) {
    const auto check = reinterpret_cast<Check>(dlsym(engine, "wlfit_engine_check_layouts"));
    LayoutCheck result{};
    if (check == nullptr) {
        stay_inert("the plugin's two files are of different versions; install wlfit again");
    } else if (!run(check, result)) {
        stay_inert("wlfit could not check its wlroots: %s", strerror(errno));
    } else if (!result.passed) {
        stay_inert("its wlroots differs in %s from the one that wlfit was built with; build wlfit "
                   "again on this system",
                   result.subject);
    }
    return result.passed;
}

} // namespace wlfit::preload
