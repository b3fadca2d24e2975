// What one output keeps for one surface that it might put on a plane.
#pragma once

#include "kms/candidates.hpp"
#include "kms/layers.hpp"
#include "kms/scan_out_hint.hpp"
#include "planes/negotiation.hpp"

namespace wlfit {

class PlaneSurface {
public:
    // `gone` must destroy this.
    PlaneSurface(wlr_surface *shown, std::function<void()> gone);

    // The layer for a step that is not only composited. Empty if no buffer can be had.
    std::optional<Layers::Entry> entry_for(const planes::Step &step, const CandidateSource &source,
                                           const wlr_output &output);
    // What has changed in its copy, if it has one, since the last call.
    std::optional<PixelRegion> take_changes();
    void free_buffers() { copy_.reset(); }

    wlr_surface *const surface;
    planes::Reason reason = planes::Reason::not_drawn;
    ScanOutHint hint;

private:
    std::optional<SurfaceCopy> copy_;
    Listener destroy_;
};

} // namespace wlfit
