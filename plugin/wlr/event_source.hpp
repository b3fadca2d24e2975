// Callbacks from the compositor's event loop that are cancelled with their owner.
#pragma once

#include "wlr/guard.hpp"

#include <wayland-server-core.h>

#include <functional>
#include <memory>

namespace wlfit {

struct RemoveSource {
    void operator()(wl_event_source *source) const { wl_event_source_remove(source); }
};
using EventSource = std::unique_ptr<wl_event_source, RemoveSource>;

// Runs once before the loop next sleeps, however often it was scheduled.
class Idle {
public:
    Idle(wl_event_loop *loop, std::function<void()> callback)
        : loop_(loop), callback_(std::move(callback)) {}
    Idle(const Idle &) = delete;
    Idle &operator=(const Idle &) = delete;

    void schedule() {
        if (!source_) {
            source_.reset(wl_event_loop_add_idle(loop_, dispatch, this));
        }
    }
    bool is_scheduled() const { return source_ != nullptr; }
    void cancel() { source_.reset(); }

private:
    static void dispatch(void *data) {
        auto *idle = static_cast<Idle *>(data);
        // The loop removes an idle source once it has run.
        [[maybe_unused]] wl_event_source *spent = idle->source_.release();
        guarded([&] { idle->callback_(); });
    }

    wl_event_loop *loop_;
    std::function<void()> callback_;
    EventSource source_;
};

class Timer {
public:
    Timer(wl_event_loop *loop, std::function<void()> callback)
        : callback_(std::move(callback)),
          source_(or_throw(wl_event_loop_add_timer(loop, dispatch, this))) {}
    Timer(const Timer &) = delete;
    Timer &operator=(const Timer &) = delete;

    // Replaces any earlier start.
    void start(int milliseconds) { wl_event_source_timer_update(source_.get(), milliseconds); }

private:
    static int dispatch(void *data) {
        guarded([&] { static_cast<Timer *>(data)->callback_(); });
        return 0;
    }

    std::function<void()> callback_;
    EventSource source_;
};

} // namespace wlfit
