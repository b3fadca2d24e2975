#include "output/output_info.hpp"

#include "wlr/renderers.hpp"

namespace wlfit {

const char *backend_name_of(wlr_output *output) {
#if WLR_HAS_X11_BACKEND
    if (wlr_output_is_x11(output)) {
        return "x11";
    }
#endif
    if (is_drm(output)) {
        return "drm";
    }
    if (wlr_output_is_wl(output)) {
        return "wayland";
    }
    return wlr_output_is_headless(output) ? "headless" : "other";
}

const char *name_of(wlr_renderer *renderer) {
#if WLR_HAS_GLES2_RENDERER
    if (wlr_renderer_is_gles2(renderer)) {
        return "gles2";
    }
#endif
#if WLR_HAS_VULKAN_RENDERER
    if (wlr_renderer_is_vk(renderer)) {
        return "vulkan";
    }
#endif
    return wlr_renderer_is_pixman(renderer) ? "pixman" : "other";
}

} // namespace wlfit
