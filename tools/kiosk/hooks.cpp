#include "kiosk/hooks.hpp"

#include "kiosk/owned.hpp"

namespace wlfit::kiosk {

Hooks::Hooks() = default;
Hooks::~Hooks() = default;

wl_listener *Hooks::insert(std::function<void(Data)> call) {
    Hook &hook = hooks_.emplace_front();
    hook.call = std::move(call);
    hook.notify = [](wl_listener *listener, void *data) noexcept {
        static_cast<Hook *>(listener)->call({data});
    };
    return &hook;
}

Task::Task(wl_event_loop *loop, std::function<void()> call) : loop_(loop), call_(std::move(call)) {}

Task::~Task() {
    cancel();
}

void Task::cancel() {
    if (source_ != nullptr) {
        wl_event_source_remove(std::exchange(source_, nullptr));
    }
}

void Task::run_soon() {
    cancel();
    const auto run = [](void *data) noexcept {
        auto *task = static_cast<Task *>(data);
        task->source_ = nullptr; // the loop removes it
        task->call_();
    };
    source_ = checked(wl_event_loop_add_idle(loop_, run, this));
}

void Task::run_after(int milliseconds) {
    cancel();
    const auto run = [](void *task) noexcept {
        static_cast<Task *>(task)->call_();
        return 0;
    };
    source_ = checked(wl_event_loop_add_timer(loop_, run, this));
    wl_event_source_timer_update(source_, milliseconds);
}

void Task::run_on_signal(int number) {
    cancel();
    const auto run = [](int, void *task) noexcept {
        static_cast<Task *>(task)->call_();
        return 0;
    };
    source_ = checked(wl_event_loop_add_signal(loop_, number, run, this));
}

} // namespace wlfit::kiosk
