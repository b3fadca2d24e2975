// A renderer tells of a GPU reset from inside a render pass, and sway 1.10 and labwc 0.8 then
// destroy it at once, with every texture. So while wlfit builds a frame, the host does not hear of
// it.
#pragma once

#include "wlr/listener.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit {

class DeferredReset {
public:
    explicit DeferredReset(wlr_renderer *renderer);
    ~DeferredReset() { tell_host(); }
    DeferredReset(const DeferredReset &) = delete;
    DeferredReset &operator=(const DeferredReset &) = delete;

    // Returns whether there was a reset. The renderer may then be gone.
    bool tell_host();

private:
    Weak<wlr_renderer> renderer_;
    wl_signal lost_{}; // with the host's listeners
    Listener reset_;
    bool was_reset_ = false;
};

} // namespace wlfit
