// What one output keeps for one surface that it might put on a plane.
#pragma once

#include "kms/candidates.hpp"
#include "kms/output_planes.hpp"
#include "planes/backoff.hpp"
#include "rules/setting_values.hpp"

namespace wlfit {

class PlaneSurface {
public:
    // `gone` must destroy this.
    PlaneSurface(BufferPool &pool, wlr_surface *shown, std::function<void()> gone);

    // With no buffer if none can be had.
    PlaneLayer layer_for(const planes::Placement &place, const CandidateSource &source);
    // Readies a layer from layer_for() for a commit. Returns false if its fence cannot be had.
    bool finish(PlaneLayer &layer, const CandidateSource &source);
    void free_buffers() { copy_.reset(); }
    // No buffer could be had for the shape, so those like it are not tried for a while.
    void fail(const planes::Shape &shape, planes::Time now);
    bool has_failed(const planes::Shape &shape, planes::Time now) const;

    // Tells its client, in dmabuf feedback, which buffers the planes take, unless that is what the
    // client last heard.
    void give_hint(const planes::Device &device, bool with_primary,
                   const wlr_scene_output &scene_output, const wlr_scene_buffer &node);
    void withdraw_hint();

    wlr_surface *const surface;
    planes::Reason reason = planes::Reason::not_drawn;
    PlaneUse use = PlaneUse::automatic; // in the last frame

private:
    BufferPool &pool_;
    planes::Backoff backoff_;
    std::pair<uint64_t, BufferSize> failed_; // a modifier and a size
    std::optional<SurfaceCopy> copy_;
    ReleasePoint held_release_;
    Weak<wlr_linux_dmabuf_v1> hinted_through_;
    std::optional<std::tuple<FeedbackStamp, bool, bool>> hinted_;
    Listener destroy_;
};

} // namespace wlfit
