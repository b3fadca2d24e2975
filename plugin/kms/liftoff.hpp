// wlroots gives layers planes only through libliftoff, and uses that only when told to.
#pragma once

#include "wlr/wlroots.hpp"

namespace wlfit {

// wlr_backend_autocreate(), through libliftoff if planes are wanted and there are any.
wlr_backend *create_backend(bool wants_planes, wl_event_loop *loop, wlr_session **session) noexcept;

// Whether DRM outputs go through libliftoff, with the guard against its null plane in place.
bool uses_liftoff();

} // namespace wlfit
