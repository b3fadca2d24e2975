#include "kiosk/backend.hpp"

#include "kiosk/failure.hpp"

namespace wlfit::kiosk {

Backend open_backend(wl_event_loop *loop, const wlfit_options *options) {
    Backend backend;
    backend.wlr = wlfit_backend_autocreate(options, loop, &backend.session);
    if (backend.wlr == nullptr) {
        throw Failure("found no desktop and no screen; try --headless");
    }
    return backend;
}

} // namespace wlfit::kiosk
