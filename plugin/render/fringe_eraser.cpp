#include "render/fringe_eraser.hpp"

#include "wlr/convert.hpp"

namespace wlfit {

void FringeEraser::will_paint(const Frame &frame) {
    next_ = {};
    if (!frame.has_fringe()) {
        return;
    }
    frame.for_each([&](const PaintNode &paint) {
        if (!paint.on_plane) {
            next_.add(frame.on_output(paint.hint.visible));
        }
    });
    const Grid &grid = frame.grid();
    const auto units = fractional(grid.box().size());
    next_.subtract(PixelRegion(PixelRect{0, 0, std::lround(units.width * grid.scale),
                                         std::lround(units.height * grid.scale)}));
    next_ = frame.to_buffer(next_);
}

void FringeEraser::erase_from(const wlr_output &output, const wlr_output_state &state) {
    wlr_buffer *buffer = (state.committed & WLR_OUTPUT_STATE_BUFFER) != 0 ? state.buffer : nullptr;
    if (painted_.empty() && next_.empty()) {
        return;
    }
    const PixelRegion now = std::exchange(next_, {});
    // Any other is a client's, or is for a new mode.
    if (buffer == nullptr || output.swapchain == nullptr ||
        !wlr_swapchain_has_buffer(output.swapchain, buffer)) {
        return;
    }
    Painted &painted = painted_.find_or_add(buffer);
    if (const PixelRegion &stale = painted.region.subtract(now); !stale.empty()) {
        if (const BufferPass pass(output.renderer, buffer, nullptr); pass) {
            const wlr_render_rect_options black{
                .box = box_of(stale.extents()), .color = {0, 0, 0, 1}, .clip = stale.get()};
            wlr_render_pass_add_rect(pass.get(), &black);
        }
    }
    painted.region = now;
    painted.destroy.connect(buffer->events.destroy, [this, buffer] { painted_.erase(buffer); });
    if (now.empty()) {
        painted_.erase(buffer);
    }
}

} // namespace wlfit
