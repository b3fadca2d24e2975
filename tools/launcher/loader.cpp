#include "launcher/loader.hpp"

#include "launcher/paths.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace wlfit::launcher {
namespace {

std::string output_of(const char *const arguments[]) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return {};
    }
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child = 0;
    const int error = posix_spawn(&child, arguments[0], &actions, nullptr,
                                  const_cast<char *const *>(arguments), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);

    std::string output;
    char chunk[4096];
    for (ssize_t count = 0; (count = read(ends[0], chunk, sizeof chunk)) > 0;) {
        output.append(chunk, static_cast<size_t>(count));
    }
    close(ends[0]);
    if (error == 0) {
        waitpid(child, nullptr, 0);
    }
    return output;
}

} // namespace

std::vector<std::string> libraries_loaded(const std::string &loader, const std::string &program) {
    // Those of glibc and musl know --list. Another might take it for something else.
    if (!file_name_of(loader).starts_with("ld")) {
        return {};
    }
    // $ORIGIN is the folder of the real file, not that of a link to it.
    const std::string real_program = resolved(program);
    const char *const arguments[] = {loader.c_str(), "--list", real_program.c_str(), nullptr};
    std::vector<std::string> libraries;
    for (const std::string &line : split_list(output_of(arguments), "\n")) {
        const size_t arrow = line.find(" => ");
        if (line.starts_with('\t') && arrow != std::string::npos) {
            libraries.push_back(line.substr(1, arrow - 1));
        }
    }
    return libraries;
}

} // namespace wlfit::launcher
