// When a device refuses a layer, wlroots asks libliftoff about every plane, also those that it has
// not registered because the firmware left them lit, and libliftoff follows the null pointer. The
// shim and the library both come before libliftoff in a process, so both carry this.
#include <dlfcn.h>

struct liftoff_layer;
struct liftoff_plane;

extern "C" __attribute__((visibility("default"))) bool
liftoff_layer_is_candidate_plane(liftoff_layer *layer, liftoff_plane *plane) {
    static const auto next = reinterpret_cast<decltype(&liftoff_layer_is_candidate_plane)>(
        dlsym(RTLD_NEXT, "liftoff_layer_is_candidate_plane"));
    return plane != nullptr && next != nullptr && next(layer, plane);
}
