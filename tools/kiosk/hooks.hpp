// Callbacks from signals and from the event loop, which end with their owner.
#pragma once

#include <wayland-server-core.h>

#include <forward_list>
#include <functional>

namespace wlfit::kiosk {

// A set of listeners. A callback may clear or destroy its own set, as its last act.
class Hooks {
public:
    // The callback takes a pointer to the signal's data, of any type, or nothing.
    template <class Callback> void on(wl_signal &signal, Callback callback) {
        wl_signal_add(&signal, add(callback));
    }
    // Runs ahead of the listeners that the signal has already.
    template <class Callback> void first_on(wl_signal &signal, Callback callback) {
        wl_list_insert(&signal.listener_list, &add(callback)->link);
    }
    void clear() { hooks_.clear(); }

    Hooks();
    ~Hooks();
    Hooks(const Hooks &) = delete;
    Hooks &operator=(const Hooks &) = delete;

private:
    struct Data {
        void *pointer;
        template <class T> operator T *() const { return static_cast<T *>(pointer); }
    };
    struct Hook : wl_listener {
        ~Hook() { wl_list_remove(&link); }
        std::function<void(Data)> call;
    };

    template <class Callback> wl_listener *add(Callback callback) {
        if constexpr (std::is_invocable_v<Callback>) {
            return insert([callback](Data) { callback(); });
        } else {
            return insert(callback);
        }
    }
    wl_listener *insert(std::function<void(Data)> call);

    std::forward_list<Hook> hooks_;
};

struct Signal : wl_signal {
    Signal() : wl_signal() { wl_signal_init(this); }
    Signal(const Signal &) = delete;
    Signal &operator=(const Signal &) = delete;

    void emit(void *data = nullptr) { wl_signal_emit_mutable(this, data); }
};

// A callback for the event loop. Each call below replaces the one before.
class Task {
public:
    Task(wl_event_loop *loop, std::function<void()> call);
    ~Task();
    Task(const Task &) = delete;
    Task &operator=(const Task &) = delete;

    // Once, before the loop next sleeps.
    void run_soon();
    void run_after(int milliseconds);
    void run_on_signal(int number);
    void cancel();

private:
    wl_event_loop *loop_;
    std::function<void()> call_;
    wl_event_source *source_ = nullptr;
};

} // namespace wlfit::kiosk
