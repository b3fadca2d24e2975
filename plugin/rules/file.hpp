// Opens a path that might name anything, without ever waiting.
#pragma once

#include <cerrno>
#include <cstdint>
#include <string>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace wlfit {

class RegularFile {
public:
    // The error for a FIFO, a socket or a device. A folder gives EISDIR.
    static constexpr int not_regular = -1;

    explicit RegularFile(const std::string &path) {
        // Look first, since opening a device can set it going. Look again, in case of a swap.
        struct stat status{};
        error_ = stat(path.c_str(), &status) == 0 ? error_for(status) : errno;
        if (error_ == 0) {
            fd_ = open(path.c_str(), O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
            error_ = fd_ >= 0 && fstat(fd_, &status) == 0 ? error_for(status) : errno;
        }
    }
    RegularFile(const RegularFile &) = delete;
    RegularFile &operator=(const RegularFile &) = delete;
    ~RegularFile() {
        if (fd_ >= 0) {
            close(fd_);
        }
    }

    // 0, not_regular, or the errno of the first thing that failed.
    int error() const { return error_; }

    // Gives less than `size` at the end of the file and after an error.
    std::string read(uint64_t offset, size_t size) {
        std::string bytes(size, '\0');
        size_t filled = 0;
        while (error_ == 0 && filled < size && offset <= INT64_MAX - size) {
            const ssize_t count =
                pread(fd_, &bytes[filled], size - filled, static_cast<off_t>(offset + filled));
            if (count == 0) {
                break;
            }
            if (count > 0) {
                filled += static_cast<size_t>(count);
            } else if (errno != EINTR) {
                error_ = errno;
            }
        }
        bytes.resize(filled);
        return bytes;
    }

private:
    static int error_for(const struct stat &status) {
        return S_ISREG(status.st_mode) ? 0 : S_ISDIR(status.st_mode) ? EISDIR : not_regular;
    }

    int fd_ = -1;
    int error_ = 0;
};

} // namespace wlfit
