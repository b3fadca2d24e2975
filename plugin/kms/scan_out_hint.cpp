#include "kms/scan_out_hint.hpp"

#include <sys/stat.h>

namespace wlfit {

void ScanOutHint::give(const planes::Device &device, const wlr_scene_output &scene_output,
                       const wlr_scene_buffer &node, wlr_surface &surface) {
    // A client may bind the global only when it first needs a dmabuf.
    wlr_dmabuf_attributes attributes{};
    const std::pair stamp{feedback_stamp(node), wlr_buffer_get_dmabuf(node.buffer, &attributes)};
    if (std::exchange(stamp_, stamp) == stamp) {
        return;
    }
    const wlr_output &output = *scene_output.output;
    wlr_linux_dmabuf_v1 *dmabuf = linux_dmabuf_of(*scene_output.scene, surface);
    struct stat card{};
    if (dmabuf == nullptr || device.formats.empty() ||
        fstat(wlr_backend_get_drm_fd(output.backend), &card) != 0) {
        return;
    }

    wlr_drm_format_set formats{};
    for (const planes::Format &format : device.formats) {
        wlr_drm_format_set_add(&formats, format.fourcc, format.modifier);
    }
    const wlr_output_layer_feedback_event planes{.target_device = card.st_rdev,
                                                 .formats = &formats};
    const wlr_linux_dmabuf_feedback_v1_init_options options{.main_renderer = output.renderer,
                                                            .output_layer_feedback_event = &planes};
    wlr_linux_dmabuf_feedback_v1 feedback{};
    if (wlr_linux_dmabuf_feedback_v1_init_with_options(&feedback, &options)) {
        wlr_linux_dmabuf_v1_set_surface_feedback(dmabuf, &surface, &feedback);
        wlr_linux_dmabuf_feedback_v1_finish(&feedback);
        given_through_.reset(dmabuf);
    }
    wlr_drm_format_set_finish(&formats);
}

void ScanOutHint::withdraw(wlr_surface &surface) {
    if (given_through_.get() != nullptr) {
        wlr_linux_dmabuf_v1_set_surface_feedback(given_through_.get(), &surface, nullptr);
    }
    given_through_.reset();
    stamp_.reset();
}

} // namespace wlfit
