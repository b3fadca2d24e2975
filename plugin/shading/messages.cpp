#include "shading/messages.hpp"

#include <cstring>

#include <sys/socket.h>

namespace wlfit::shading {
namespace {

struct Envelope {
    Envelope(void *bytes, size_t size) : part{bytes, size} {
        header.msg_iov = &part;
        header.msg_iovlen = 1;
        header.msg_control = control;
        header.msg_controllen = sizeof control;
    }

    // Two buffers of four planes, and a fence.
    static constexpr size_t most_files = 9;
    alignas(cmsghdr) char control[CMSG_SPACE(most_files * sizeof(int))]{};
    iovec part;
    msghdr header{};
};

} // namespace

bool send_message(int socket, const void *bytes, size_t size, std::span<const int> files) {
    if (files.size() > Envelope::most_files) {
        return false;
    }
    Envelope envelope(const_cast<void *>(bytes), size);
    cmsghdr *rights = CMSG_FIRSTHDR(&envelope.header);
    rights->cmsg_level = SOL_SOCKET;
    rights->cmsg_type = SCM_RIGHTS;
    rights->cmsg_len = CMSG_LEN(files.size_bytes());
    std::ranges::copy(files, reinterpret_cast<int *>(CMSG_DATA(rights)));
    envelope.header.msg_controllen = files.empty() ? 0 : CMSG_SPACE(files.size_bytes());
    return sendmsg(socket, &envelope.header, MSG_NOSIGNAL) == static_cast<ssize_t>(size);
}

ssize_t receive_message(int socket, void *bytes, size_t size, std::vector<OwnedFile> &files) {
    Envelope envelope(bytes, size);
    const ssize_t received = recvmsg(socket, &envelope.header, MSG_CMSG_CLOEXEC);
    const cmsghdr *rights = received > 0 ? CMSG_FIRSTHDR(&envelope.header) : nullptr;
    if (rights != nullptr && rights->cmsg_type == SCM_RIGHTS) {
        const auto *first = reinterpret_cast<const int *>(CMSG_DATA(rights));
        for (const int file : std::span(first, (rights->cmsg_len - CMSG_LEN(0)) / sizeof(int))) {
            files.emplace_back(file);
        }
    }
    return received;
}

} // namespace wlfit::shading
