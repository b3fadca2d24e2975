// Runs jobs a few at a time, each in a process of its own, and hands back their results in order.
#pragma once

#include <cstdio>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <sys/types.h>

namespace wlfit::test {

class SideBySide {
public:
    // Returns why it failed, or nothing.
    using Job = std::function<std::string()>;

    explicit SideBySide(size_t at_once) : at_once_(at_once) {}

    void add(Job job) { runs_.push_back({.job = std::move(job)}); }
    // Waits for the oldest job not yet taken, prints what it printed, and returns why it failed.
    std::string take_next();

private:
    struct Run {
        Job job;
        pid_t pid = 0;
        FILE *output = nullptr;
        FILE *failure = nullptr;
        std::optional<int> status;
    };

    void start(Run &run);
    void wait_for_any();

    size_t at_once_;
    std::vector<Run> runs_;
    size_t started_ = 0;
    size_t running_ = 0;
    size_t taken_ = 0;
};

} // namespace wlfit::test
