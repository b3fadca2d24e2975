// What the kiosk tells its user.
#pragma once

#include <cstdio>
#include <stdexcept>
#include <string>

namespace wlfit::kiosk {

inline void say(const std::string &line) {
    fprintf(stderr, "wlfit-kiosk: %s\n", line.c_str());
}

// One line, and an exit status. Only for use while starting: a callback must not throw.
struct Failure : std::runtime_error {
    enum Status { failed = 1, bad_usage = 2, cannot_run = 127 };

    explicit Failure(const std::string &line, Status exit_status = failed)
        : runtime_error(line), status(exit_status) {}

    Status status;
};

} // namespace wlfit::kiosk
