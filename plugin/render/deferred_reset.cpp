#include "render/deferred_reset.hpp"

namespace wlfit {
namespace {

void move_listeners(wl_signal &from, wl_signal &to) {
    wl_list_insert_list(&to.listener_list, &from.listener_list);
    wl_signal_init(&from);
}

} // namespace

DeferredReset::DeferredReset(wlr_renderer *renderer) {
    wl_signal_init(&lost_);
    renderer_.reset(renderer);
    if (renderer != nullptr) {
        move_listeners(renderer->events.lost, lost_);
        reset_.connect(renderer->events.lost, [this] { was_reset_ = true; });
    }
}

bool DeferredReset::tell_host() {
    reset_.disconnect();
    const bool was_reset = std::exchange(was_reset_, false);
    if (was_reset) {
        // On a signal of our own, because the emission touches it after the last listener.
        wl_signal_emit_mutable(&lost_, nullptr);
    }
    if (renderer_.get() != nullptr) {
        move_listeners(lost_, renderer_.get()->events.lost);
    }
    Listener::detach_all(lost_);
    return was_reset;
}

} // namespace wlfit
