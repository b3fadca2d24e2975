#include "quirks/sway_centers_x11_windows.hpp"

#include <cstring>
#include <string>

#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

namespace wlfit::quirks {
namespace {

// A compositor that was started in sway inherits the variable.
bool connect_to_this_process(int socket, const char *path) {
    sockaddr_un address{.sun_family = AF_UNIX};
    strncpy(address.sun_path, path, sizeof address.sun_path - 1);
    ucred peer{};
    socklen_t size = sizeof peer;
    return connect(socket, reinterpret_cast<const sockaddr *>(&address), sizeof address) == 0 &&
           getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 && peer.pid == getpid();
}

// As sway-ipc(7) has it.
std::string message_to_run(const std::string &command) {
    const uint32_t length_and_type[] = {static_cast<uint32_t>(command.size()), 0};
    return "i3-ipc" +
           std::string(reinterpret_cast<const char *>(length_and_type), sizeof length_and_type) +
           command;
}

} // namespace

void SwayMover::move(uint32_t window_id, LayoutPoint frame_corner) {
    const char *path = getenv("SWAYSOCK");
    if (path == nullptr) {
        return;
    }
    const std::string message =
        message_to_run("[id=" + std::to_string(window_id) + " floating] move absolute position " +
                       std::to_string(frame_corner.x) + " " + std::to_string(frame_corner.y));
    const auto hang_up = [](int, uint32_t, void *data) {
        static_cast<EventSource *>(data)->reset();
        return 0;
    };
    const int ipc = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (ipc < 0) {
        return;
    }
    if (connect_to_this_process(ipc, path) &&
        send(ipc, message.data(), message.size(), MSG_NOSIGNAL) > 0) {
        // The source has a copy of the descriptor.
        reply_.reset(wl_event_loop_add_fd(loop_, ipc, WL_EVENT_READABLE, hang_up, &reply_));
    }
    close(ipc);
}

} // namespace wlfit::quirks
