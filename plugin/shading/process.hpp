// wlfit-shader, seen from the compositor. It is a process, and not a thread, because it feeds a
// user's text to a driver's compiler: it may crash or never return, and only a process can be
// ended.
#pragma once

#include "shading/messages.hpp"
#include "wlr/event_source.hpp"

namespace wlfit::shading {

// Ends processes, and collects them without ever waiting. The host may collect one first.
class Reaper {
public:
    explicit Reaper(wl_event_loop *loop) : retry_(loop, [this] { collect(); }) {}
    ~Reaper() { collect(); }
    Reaper(const Reaper &) = delete;
    Reaper &operator=(const Reaper &) = delete;

    void end(pid_t child);
    size_t dying() const { return dying_.size(); }

private:
    void collect();

    std::vector<pid_t> dying_;
    Timer retry_;
};

class Process {
public:
    // Takes null when the process has ended. It may destroy this.
    using OnReport = std::function<void(const Report *)>;

    // `arguments` follow the version. Throws the cause if it cannot start.
    Process(wl_event_loop *loop, Reaper &reaper, std::vector<std::string> arguments,
            OnReport on_report);
    ~Process() { reaper_.end(pid_); }
    Process(const Process &) = delete;
    Process &operator=(const Process &) = delete;

    bool send(const Job &job, std::span<const int> files) const {
        return send_message(socket_.get(), &job, sizeof job, files);
    }

private:
    void read_report();

    Reaper &reaper_;
    OnReport on_report_;
    pid_t pid_ = 0;
    OwnedFile socket_;
    EventSource readable_;
};

} // namespace wlfit::shading
