// A wl_signal of our own, by which a lower folder tells those that build on it.
#pragma once

#include "wlr/listener.hpp"

namespace wlfit {

template <class T> class Signal {
public:
    Signal() { wl_signal_init(&signal_); }
    ~Signal() { Listener::detach_all(signal_); }
    Signal(const Signal &) = delete;
    Signal &operator=(const Signal &) = delete;

    template <class Callback> void connect(Listener &listener, Callback callback) {
        listener.connect(signal_, typed(callback));
    }
    template <class Callback> void connect_first(Listener &listener, Callback callback) {
        listener.connect_first(signal_, typed(callback));
    }
    void emit(T &subject) { wl_signal_emit_mutable(&signal_, &subject); }

private:
    template <class Callback> static auto typed(Callback callback) {
        return [callback](void *data) { callback(*static_cast<T *>(data)); };
    }

    wl_signal signal_{};
};

} // namespace wlfit
