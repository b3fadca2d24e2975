#include "kms/plane_surface.hpp"

#include "wlr/convert.hpp"

namespace wlfit {
namespace {

LockedBuffer clear_buffer(const planes::Shape &shape, const wlr_output &output) {
    const PixelSize size = same_in<PixelSpace>(shape.buffer);
    const OwnedBuffer buffer =
        allocate(output.allocator, size, shape.format.fourcc, {shape.format.modifier});
    if (!buffer) {
        return nullptr;
    }
    BufferPass pass(output.renderer, buffer.get(), nullptr);
    const wlr_render_rect_options clear{.box = box_of(PixelRect::at({}, size)),
                                        .blend_mode = WLR_RENDER_BLEND_MODE_NONE};
    if (pass) {
        wlr_render_pass_add_rect(pass.get(), &clear);
    }
    return LockedBuffer{pass.submit() ? wlr_buffer_lock(buffer.get()) : nullptr};
}

} // namespace

PlaneSurface::PlaneSurface(wlr_surface *shown, std::function<void()> gone) : surface(shown) {
    destroy_.connect(surface->events.destroy, [gone = std::move(gone)](void *) { gone(); });
}

std::optional<Layers::Entry> PlaneSurface::entry_for(const planes::Step &step,
                                                     const CandidateSource &source,
                                                     const wlr_output &output) {
    const wlr_scene_buffer &node = *source.paint->node;
    LockedBuffer buffer;
    if (step.use == planes::Use::stand_in) {
        buffer = clear_buffer(step.shape, output);
    } else if (source.recipe.from.empty()) {
        copy_.reset();
        // The framebuffer is cached on the source. Its wrapper is new with each commit.
        buffer.reset(wlr_buffer_lock(wlr_client_buffer_get(node.buffer)->source));
    } else {
        if (!copy_) {
            copy_.emplace(surface);
        }
        if (wlr_buffer *copied = copy_->update(source.recipe, node)) {
            buffer.reset(wlr_buffer_lock(copied));
        }
    }
    if (!buffer) {
        return std::nullopt;
    }
    return Layers::Entry{std::move(buffer), step.shape};
}

std::optional<PixelRegion> PlaneSurface::take_changes() {
    return copy_ ? std::optional(copy_->take_changes()) : std::nullopt;
}

} // namespace wlfit
