// A wl_listener that unhooks itself.
#pragma once

#include "wlr/guard.hpp"

#include <wayland-server-core.h>

#include <functional>

namespace wlfit {

class Listener {
public:
    Listener() {
        link_.listener.notify = dispatch;
        wl_list_init(&link_.listener.link);
    }
    ~Listener() { disconnect(); }
    Listener(const Listener &) = delete;
    Listener &operator=(const Listener &) = delete;

    // The callback takes the signal's data or nothing. It may destroy this listener as its last
    // act.
    template <class Callback> void connect(wl_signal &signal, Callback callback) {
        wl_signal_add(&signal, prepare(std::move(callback)));
    }

    // Runs ahead of the listeners that the signal already has, the host's among them.
    template <class Callback> void connect_first(wl_signal &signal, Callback callback) {
        wl_list_insert(&signal.listener_list, &prepare(std::move(callback))->link);
    }

    // For a signal's first listener to call: runs at the end of the emission that is under way.
    // wl_signal_emit_mutable() stops at a marker of its own, which it has put last in the list.
    template <class Callback> void connect_to_emission(wl_signal &signal, Callback callback) {
        wl_listener *listener = prepare(std::move(callback));
        wl_list_insert(signal.listener_list.prev->prev, &listener->link);
    }

    // For libwayland's add_destroy_listener functions.
    template <class Callback> wl_listener *prepare(Callback callback) { // NOLINT(*-value-param)
        disconnect();
        if constexpr (std::is_invocable_v<Callback>) {
            callback_ = [callback](void *) { callback(); };
        } else {
            callback_ = std::move(callback);
        }
        return &link_.listener;
    }

    void disconnect() { detach(link_.listener); }
    bool connected() const { return wl_list_empty(&link_.listener.link) == 0; }

    // Leaves any listener in a state where its owner can still remove it.
    static void detach(wl_listener &listener) {
        wl_list_remove(&listener.link);
        wl_list_init(&listener.link);
    }

    static void detach_all(wl_signal &signal) {
        while (wl_list_empty(&signal.listener_list) == 0) {
            wl_listener *first = wl_container_of(signal.listener_list.next, first, link);
            detach(*first);
        }
    }

private:
    struct Link {
        wl_listener listener;
        Listener *owner;
    };

    static void dispatch(wl_listener *listener, void *data) {
        guarded([&] { reinterpret_cast<Link *>(listener)->owner->callback_(data); });
    }

    Link link_{{}, this};
    std::function<void(void *)> callback_;
};

// A pointer to a wlroots object that turns null when the object is destroyed.
template <class T> class Weak {
public:
    void reset(T *object = nullptr) {
        if (object == object_) {
            return;
        }
        object_ = object;
        destroy_.disconnect();
        if (object != nullptr) {
            destroy_.connect(object->events.destroy, [this] { reset(); });
        }
    }

    T *get() const { return object_; }

private:
    T *object_ = nullptr;
    Listener destroy_;
};

} // namespace wlfit
