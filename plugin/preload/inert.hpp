// A shim that is in a compositor and cannot serve it says why, in the log and to wlfitctl.
#pragma once

struct wl_display;

namespace wlfit::preload {

// The text names the cause and what to do.
__attribute__((format(printf, 1, 2))) void stay_inert(const char *format, ...);

// Adds the global that tells the reason, if there is one. Only the first call counts.
void offer_inert_reason(wl_display *display);

} // namespace wlfit::preload
