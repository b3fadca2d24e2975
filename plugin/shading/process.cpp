#include "shading/process.hpp"

#include "rules/file_watch.hpp"
#include "text/escape.hpp"

#include <csignal>
#include <cstring>

#include <dlfcn.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>

namespace wlfit::shading {
namespace {

// Relative to this library or plugin, so that an install keeps working when it is moved.
std::string find_program() {
    Dl_info self{};
    dladdr(reinterpret_cast<const void *>(&find_program), &self);
    const std::string folder = folder_of(self.dli_fname != nullptr ? self.dli_fname : "/");
    std::string place = folder.ends_with("/wlfit") ? "/" : "/wlfit/";
    // Before they are installed.
    if (folder.ends_with("/plugin") || folder.ends_with("/plugin/preload")) {
        place = folder.ends_with("/plugin") ? "/../tools/" : "/../../tools/";
    }
    return folder + place + "wlfit-shader";
}

// Returns an errno.
int spawn(pid_t &pid, std::vector<std::string> &words, int socket) {
    std::vector<char *> command(words.size() + 1);
    std::ranges::transform(words, command.begin(), [](std::string &word) { return word.data(); });
    sigset_t signals;
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, socket, socket_file);
    const int error = posix_spawn(&pid, command[0], &actions, &attributes, command.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return error;
}

} // namespace

void Reaper::end(pid_t child) {
    // Only while it is our child can its number not be another's.
    if (waitpid(child, nullptr, WNOHANG) == 0) {
        kill(child, SIGKILL);
        dying_.push_back(child);
        collect();
    }
}

void Reaper::collect() {
    constexpr int retry_milliseconds = 100;
    std::erase_if(dying_, [](pid_t child) { return waitpid(child, nullptr, WNOHANG) != 0; });
    retry_.start(dying_.empty() ? 0 : retry_milliseconds);
}

Process::Process(wl_event_loop *loop, Reaper &reaper, std::vector<std::string> arguments,
                 OnReport on_report)
    : reaper_(reaper), on_report_(std::move(on_report)) {
    static const std::string program = find_program();
    const auto fail = [](int error) {
        throw std::runtime_error(error == ENOENT
                                     ? "wlfit's shader module is not installed: there is no " +
                                           printable(program)
                                     : "cannot run " + printable(program) + ": " + strerror(error));
    };
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0) {
        fail(errno);
    }
    socket_ = OwnedFile(ends[0]);
    const OwnedFile other_end(ends[1]);
    fcntl(socket_.get(), F_SETFL, O_NONBLOCK);
    readable_.reset(or_throw(wl_event_loop_add_fd(
        loop, socket_.get(), WL_EVENT_READABLE,
        [](int, uint32_t, void *self) {
            guarded([&] { static_cast<Process *>(self)->read_report(); });
            return 0;
        },
        this)));
    arguments.insert(arguments.begin(), {program, messages_version});
    if (const int error = spawn(pid_, arguments, other_end.get())) {
        fail(error);
    }
}

void Process::read_report() {
    Report report;
    const ssize_t size = recv(socket_.get(), &report, sizeof report, 0);
    if (size < 0 && (errno == EAGAIN || errno == EINTR)) {
        return;
    }
    const bool is_whole = size == static_cast<ssize_t>(report.bytes()) &&
                          report.modifier_count <= std::size(report.modifiers);
    if (!is_whole) {
        readable_.reset();
    }
    const OnReport on_report = on_report_;
    on_report(is_whole ? &report : nullptr);
}

} // namespace wlfit::shading
