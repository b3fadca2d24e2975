// Runs jobs a few at a time, in other processes, and hands back their results in order. A process
// takes one job after another until one fails, since fresh memory is slow to get in a virtual
// machine.
#pragma once

#include <functional>
#include <list>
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
        std::string output;
        std::optional<std::string> failure;
    };

    struct Worker {
        pid_t pid;
        int socket;
        int output;
        size_t run = 0;
    };

    Worker &hire();
    [[noreturn]] void work(int socket, int output);
    void give_next(Worker &worker);
    // Returns whether the worker goes on.
    bool collect(Worker &worker);
    void wait_for_any();

    size_t at_once_;
    std::vector<Run> runs_;
    std::list<Worker> workers_;
    size_t started_ = 0;
    size_t taken_ = 0;
};

} // namespace wlfit::test
