#include "render/shaded_areas.hpp"

#include "wlr/internals.hpp"
#include "wlr/scan_out.hpp"

namespace wlfit {

ShadedAreas::ShadedAreas(wlr_scene_output &scene_output, ShadedImages &images) : images_(images) {
    images.on_change().connect(change_, [this, &scene_output](uint32_t image) {
        if (const auto area = areas_.find(image); area != areas_.end()) {
            add_frame_damage(scene_output, area->second);
            wlr_output_schedule_frame(scene_output.output);
        }
    });
}

void ShadedAreas::note(const Frame &frame) {
    areas_.clear();
    frame.for_each([&](const PaintNode &paint) {
        if (paint.hint.shaded && !is_covered(paint.node->node, frame.grid().box())) {
            areas_[paint.hint.shaded->image].add(frame.on_output(paint.hint.visible));
        }
    });
    for (const auto &entry : areas_) {
        uint32_t image = entry.first;
        images_.on_frame().emit(image);
    }
}

} // namespace wlfit
