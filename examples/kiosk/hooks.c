#include "hooks.h"

#include <stdio.h>
#include <stdlib.h>

struct hook {
    struct wl_listener listener;
    void (*call)(void *owner, void *data);
    void *owner;
    struct hook *next;
};

static void notify(struct wl_listener *listener, void *data) {
    struct hook *entry = wl_container_of(listener, entry, listener);
    entry->call(entry->owner, data);
}

void hook(struct hooks *hooks, struct wl_signal *signal, void (*call)(void *owner, void *data),
          void *owner) {
    struct hook *entry = checked(malloc(sizeof *entry));
    *entry = (struct hook){{.notify = notify}, call, owner, hooks->first};
    hooks->first = entry;
    wl_signal_add(signal, &entry->listener);
}

void unhook_all(struct hooks *hooks) {
    while (hooks->first) {
        struct hook *entry = hooks->first;
        hooks->first = entry->next;
        wl_list_remove(&entry->listener.link);
        free(entry);
    }
}

void *checked(void *allocated) {
    if (!allocated) {
        fputs("wlfit-kiosk: out of memory\n", stderr);
        abort();
    }
    return allocated;
}
