#include "launcher/run.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>

namespace wlfit::test {
namespace {

std::vector<char *> pointers_to(Words &words) {
    std::vector<char *> pointers(words.size() + 1);
    std::transform(words.begin(), words.end(), pointers.begin(),
                   [](std::string &word) { return word.data(); });
    return pointers;
}

} // namespace

Outcome run_in(const Scratch &scratch, Words command, Words environment) {
    const std::string out = scratch.write("out", "");
    const std::string err = scratch.write("err", "");
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, 0, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, 1, out.c_str(), O_WRONLY, 0);
    posix_spawn_file_actions_addopen(&actions, 2, err.c_str(), O_WRONLY, 0);
    posix_spawn_file_actions_addchdir_np(&actions, scratch.folder().c_str());
    pid_t pid = 0;
    const int error = posix_spawn(&pid, command[0].c_str(), &actions, nullptr,
                                  pointers_to(command).data(), pointers_to(environment).data());
    posix_spawn_file_actions_destroy(&actions);
    expect_eq(error, 0, "the error from starting " + command[0]);

    int status = 0;
    expect(waitpid(pid, &status, 0) == pid && WIFEXITED(status),
           "an exit, not " + contents_of(err));
    return {pid, WEXITSTATUS(status), contents_of(out), contents_of(err)};
}

} // namespace wlfit::test
