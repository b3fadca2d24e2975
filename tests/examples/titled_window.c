/* titled-window APP_ID TITLE: a window that is 64x48 whatever it is told, red then green. */
#include "xdg-shell-client-protocol.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { WIDTH = 64, HEIGHT = 48, STRIDE = WIDTH * 4, BYTES = STRIDE * HEIGHT };

static struct wl_compositor *compositor;
static struct wl_shm *shm;
static struct xdg_wm_base *shell;
static struct wl_buffer *buffer;

static void on_global(void *data, struct wl_registry *registry, uint32_t name,
                      const char *interface, uint32_t version) {
    if (strcmp(interface, wl_compositor_interface.name) == 0) {
        compositor = wl_registry_bind(registry, name, &wl_compositor_interface, 1);
    } else if (strcmp(interface, wl_shm_interface.name) == 0) {
        shm = wl_registry_bind(registry, name, &wl_shm_interface, 1);
    } else if (strcmp(interface, xdg_wm_base_interface.name) == 0) {
        shell = wl_registry_bind(registry, name, &xdg_wm_base_interface, 1);
    }
}

static void on_global_gone(void *data, struct wl_registry *registry, uint32_t name) {}

static void on_configure(void *surface, struct xdg_surface *xdg_surface, uint32_t serial) {
    xdg_surface_ack_configure(xdg_surface, serial);
    wl_surface_attach(surface, buffer, 0, 0);
    wl_surface_commit(surface);
}

int main(int argc, char **argv) {
    static const struct wl_registry_listener registry_listener = {on_global, on_global_gone};
    static const struct xdg_surface_listener surface_listener = {on_configure};
    struct wl_display *display = wl_display_connect(NULL);
    int file = memfd_create("pixels", MFD_CLOEXEC);
    if (argc != 3 || !display || ftruncate(file, BYTES) != 0) {
        return 1;
    }
    uint32_t *pixels = mmap(NULL, BYTES, PROT_WRITE, MAP_SHARED, file, 0);
    if (pixels == MAP_FAILED) {
        return 1;
    }
    for (int at = 0; at < WIDTH * HEIGHT; at++) {
        pixels[at] = at % WIDTH < WIDTH / 2 ? 0xff0000 : 0x00ff00;
    }
    wl_registry_add_listener(wl_display_get_registry(display), &registry_listener, NULL);
    wl_display_roundtrip(display);
    buffer = wl_shm_pool_create_buffer(wl_shm_create_pool(shm, file, BYTES), 0, WIDTH, HEIGHT,
                                       STRIDE, WL_SHM_FORMAT_XRGB8888);

    struct wl_surface *surface = wl_compositor_create_surface(compositor);
    struct xdg_surface *xdg_surface = xdg_wm_base_get_xdg_surface(shell, surface);
    xdg_surface_add_listener(xdg_surface, &surface_listener, surface);
    struct xdg_toplevel *toplevel = xdg_surface_get_toplevel(xdg_surface);
    xdg_toplevel_set_app_id(toplevel, argv[1]);
    xdg_toplevel_set_title(toplevel, argv[2]);
    wl_surface_commit(surface);
    while (wl_display_dispatch(display) >= 0) {
    }
    return 1;
}
