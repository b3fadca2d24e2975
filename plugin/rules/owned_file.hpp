// A file descriptor that is closed with its owner.
#pragma once

#include <utility>

#include <unistd.h>

namespace wlfit {

class OwnedFile {
public:
    OwnedFile() = default;
    explicit OwnedFile(int file) : file_(file) {}
    OwnedFile(OwnedFile &&other) noexcept : file_(std::exchange(other.file_, -1)) {}
    OwnedFile &operator=(OwnedFile &&other) noexcept {
        std::swap(file_, other.file_);
        return *this;
    }
    ~OwnedFile() {
        if (file_ >= 0) {
            close(file_);
        }
    }

    explicit operator bool() const { return file_ >= 0; }
    int get() const { return file_; }

private:
    int file_ = -1;
};

} // namespace wlfit
