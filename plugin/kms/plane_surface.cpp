#include "kms/plane_surface.hpp"

#include <sys/stat.h>

namespace wlfit {

PlaneSurface::PlaneSurface(BufferPool &pool, wlr_surface *shown, std::function<void()> gone)
    : surface(shown), pool_(pool) {
    destroy_.connect(surface->events.destroy, [gone = std::move(gone)](void *) { gone(); });
}

PlaneLayer PlaneSurface::layer_for(const planes::Placement &place, const CandidateSource &source) {
    const wlr_scene_buffer &node = *source.paint->node;
    // The framebuffer is kept with the source. Its wrapper is new with each commit.
    wlr_buffer *buffer = wlr_client_buffer_get(node.buffer)->source;
    if (source.recipe.from.empty()) {
        copy_.reset();
    } else {
        buffer = (copy_ ? *copy_ : copy_.emplace(pool_, surface)).update(source.recipe, node);
    }
    return {place, LockedBuffer{buffer != nullptr ? wlr_buffer_lock(buffer) : nullptr}};
}

bool PlaneSurface::finish(PlaneLayer &layer, const CandidateSource &source) {
    const wlr_scene_buffer &node = *source.paint->node;
    if (copy_) {
        layer.damage = copy_->take_changes();
        return true;
    }
    layer.fence = sync_file_of(node);
    return !has_fence(node) ||
           (layer.fence && release_with_buffer(*surface, *layer.buffer, held_release_));
}

void PlaneSurface::fail(const planes::Shape &shape, planes::Time now) {
    failed_ = {shape.format.modifier, shape.buffer};
    backoff_.fail(now);
}

bool PlaneSurface::has_failed(const planes::Shape &shape, planes::Time now) const {
    return backoff_.is_resting(now) && failed_ == std::pair{shape.format.modifier, shape.buffer};
}

void PlaneSurface::give_hint(const planes::Device &device, bool with_primary,
                             const wlr_scene_output &scene_output, const wlr_scene_buffer &node) {
    // A client may bind the global only when it first needs a dmabuf.
    wlr_dmabuf_attributes attributes{};
    const std::tuple stamp{feedback_stamp(node), wlr_buffer_get_dmabuf(node.buffer, &attributes),
                           with_primary};
    if (std::exchange(hinted_, stamp) == stamp) {
        return;
    }
    wlr_drm_format_set formats{};
    for (const planes::Plane &plane : device.planes) {
        for (const planes::Format &format : plane.formats) {
            if (with_primary || !plane.is_primary) {
                wlr_drm_format_set_add(&formats, format.fourcc, format.modifier);
            }
        }
    }
    const wlr_output &output = *scene_output.output;
    wlr_linux_dmabuf_v1 *dmabuf = linux_dmabuf_of(*scene_output.scene, *surface);
    struct stat card{};
    if (dmabuf != nullptr && formats.len > 0 &&
        fstat(wlr_backend_get_drm_fd(output.backend), &card) == 0) {
        const wlr_output_layer_feedback_event planes{card.st_rdev, &formats};
        const wlr_linux_dmabuf_feedback_v1_init_options options{
            .main_renderer = output.renderer, .output_layer_feedback_event = &planes};
        wlr_linux_dmabuf_feedback_v1 feedback{};
        if (wlr_linux_dmabuf_feedback_v1_init_with_options(&feedback, &options)) {
            wlr_linux_dmabuf_v1_set_surface_feedback(dmabuf, surface, &feedback);
            wlr_linux_dmabuf_feedback_v1_finish(&feedback);
            hinted_through_.reset(dmabuf);
        }
    }
    wlr_drm_format_set_finish(&formats);
}

void PlaneSurface::withdraw_hint() {
    if (hinted_through_.get() != nullptr) {
        wlr_linux_dmabuf_v1_set_surface_feedback(hinted_through_.get(), surface, nullptr);
    }
    hinted_through_.reset();
    hinted_.reset();
}

} // namespace wlfit
