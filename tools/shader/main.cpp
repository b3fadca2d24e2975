// wlfit-shader: runs one window's user shaders for a compositor. Users do not start it.
#include "shader/check.hpp"
#include "shader/serve.hpp"
#include "shading/messages.hpp"

#include <csignal>
#include <cstdio>

#include <sched.h>
#include <sys/syscall.h>

namespace wlfit::shader {
namespace {

// Of the compositor's files and its real-time priority, none is for us.
void leave_compositor_behind() {
    syscall(SYS_close_range, shading::socket_file + 1, ~0U, 0);
    const sched_param usual{};
    sched_setscheduler(0, SCHED_OTHER, &usual);
    signal(SIGPIPE, SIG_IGN);
}

int run(const std::vector<std::string> &words) {
    if (words.size() < 6 || words[1] != shading::messages_version) {
        fputs("wlfit-shader: only the wlfit that came with it can use it; if wlfit has been "
              "upgraded, start the compositor again\n",
              stderr);
        return 2;
    }
    const std::string &mode = words[2];
    const Search search(words[3]);
    const std::string &shaders = words[5];
    if (mode == "check") {
        const ShaderProblems problems = check(search, shaders, words.size() > 6 ? words[6] : "");
        for (const ShaderProblem &problem : problems) {
            fprintf(stderr, "%s\n", problem.text().c_str());
        }
        return problems.empty() ? 0 : 1;
    }
    leave_compositor_behind();
    if (mode == "watch") {
        only_watch(search, shaders);
    }
    serve(search, words[4], shaders);
}

} // namespace
} // namespace wlfit::shader

// It never tears the driver down: the end of the process does that, and cannot hang.
int main(int argc, char **argv) {
    try {
        _exit(wlfit::shader::run({argv, argv + argc}));
    } catch (const std::exception &error) {
        fprintf(stderr, "wlfit-shader: %s\n", error.what());
        _exit(1);
    }
}
