// Why the launcher stops: one line, and an exit status.
#pragma once

#include <stdexcept>
#include <string>

namespace wlfit::launcher {

// The last two are what a shell gives.
enum class Status { failed = 1, bad_usage = 2, not_executable = 126, not_found = 127 };

class Failure : public std::runtime_error {
public:
    Failure(Status status, const std::string &line) : runtime_error(line), status_(status) {}

    Status status() const { return status_; }

private:
    Status status_;
};

} // namespace wlfit::launcher
