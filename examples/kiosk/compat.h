/* The kiosk is written for wlroots 0.19 and later. This gives 0.18 the same calls. */
#ifndef KIOSK_COMPAT_H
#define KIOSK_COMPAT_H

#include <wlr/version.h>

#if WLR_VERSION_MINOR == 18
#include <wlr/types/wlr_presentation_time.h>
#include <wlr/types/wlr_seat.h>
#include <wlr/types/wlr_tablet_v2.h>

#define wlr_presentation_create(display, backend, version) wlr_presentation_create(display, backend)
#define wlr_surface_accepts_tablet_v2(surface, tablet)                                             \
    wlr_surface_accepts_tablet_v2(tablet, surface)
#define wlr_surface_accepts_touch(surface, seat) wlr_surface_accepts_touch(seat, surface)
#define wlr_xwayland_surface_override_redirect_wants_focus wlr_xwayland_or_surface_wants_focus
#endif

#endif
