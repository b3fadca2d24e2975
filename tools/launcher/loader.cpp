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

bool is_known_loader(const std::string &loader) {
    return file_name_of(loader).starts_with("ld");
}

std::vector<std::string> libraries_loaded(const std::string &loader, const std::string &program) {
    if (!is_known_loader(loader)) {
        return {};
    }
    // $ORIGIN is the folder of the real file, not that of a link to it.
    const std::string real_program = resolved(program);
    const char *const arguments[] = {loader.c_str(), "--list", real_program.c_str(), nullptr};
    std::vector<std::string> libraries;
    for (const std::string &line : split_list(output_of(arguments), "\n")) {
        const size_t arrow = line.find(" => ");
        if (line.starts_with('\t') && arrow != std::string::npos) {
            const size_t path = arrow + 4;
            const size_t address = line.rfind(" (0x");
            libraries.push_back(address != std::string::npos && address > path
                                    ? line.substr(path, address - path)
                                    : line.substr(1, arrow - 1));
        }
    }
    return libraries;
}

void exec_through_loader(const std::string &loader, const std::string &program,
                         char *const *arguments) {
    const std::string real_program = resolved(program);
    // The first is what ps and pidof see, and the third what the program sees.
    std::vector<const char *> all{arguments[0], "--argv0", arguments[0], real_program.c_str()};
    do {
        all.push_back(*++arguments);
    } while (all.back());
    execv(loader.c_str(), const_cast<char *const *>(all.data()));
}

} // namespace wlfit::launcher
