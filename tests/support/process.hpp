// Programs that a test starts.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <sys/types.h>

namespace wlfit::test {

using Command = std::vector<std::string>;
// Added to this process's environment. An empty value removes the variable.
using Environment = std::map<std::string, std::string>;

// Asks until `holds` or the deadline, which is far beyond what any test needs.
bool eventually(const std::function<bool()> &holds, int seconds = 60);

class Process {
public:
    // Standard output and error go to `log`.
    Process(const Command &command, const Environment &environment, std::string log);
    // Kills it and whatever it started.
    ~Process();
    Process(const Process &) = delete;
    Process &operator=(const Process &) = delete;

    pid_t pid() const { return pid_; }
    // Its exit status, or 128 plus the signal that ended it. Empty while it runs.
    std::optional<int> status();
    int wait();
    std::string output() const;

private:
    pid_t pid_;
    std::string log_;
    std::optional<int> status_;
};

} // namespace wlfit::test
