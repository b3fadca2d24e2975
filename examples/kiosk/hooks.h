/* Listeners in sets, so that an object lets go of all its signals with one call. */
#ifndef KIOSK_HOOKS_H
#define KIOSK_HOOKS_H

#include <wayland-server-core.h>

/* Starts zeroed. */
struct hooks {
    struct hook *first;
};

void hook(struct hooks *hooks, struct wl_signal *signal, void (*call)(void *owner, void *data),
          void *owner);

/* May be called from one of the set's own callbacks. */
void unhook_all(struct hooks *hooks);

/* Ends the program if an allocation gave NULL. */
void *checked(void *allocated);

#endif
