// An output's planes, whether they are a DRM card's or a parent compositor's.
#pragma once

#include "wlr/scan_out.hpp"

#include <memory>

namespace wlfit {

// A buffer on a plane.
struct PlaneLayer {
    planes::Placement place;
    std::shared_ptr<wlr_buffer> buffer; // holds a lock
    std::shared_ptr<const int> fence;   // a sync_file to wait for, or null
    std::optional<PixelRegion> damage;  // since this layer's last commit; empty for all
};

// Bottom first.
using PlaneLayers = std::vector<PlaneLayer>;

// By itself, of an output that has none.
class OutputPlanes {
public:
    explicit OutputPlanes(wlr_output *output, std::optional<planes::Reason> unusable = {})
        : output_(output), device_{unusable} {}
    virtual ~OutputPlanes() = default;
    OutputPlanes(const OutputPlanes &) = delete;
    OutputPlanes &operator=(const OutputPlanes &) = delete;

    const planes::Device &device() {
        update_device();
        device_.driver = driver;
        device_.screen = {output_->width, output_->height};
        device_.has_cursor = has_hardware_cursor(*output_);
        return device_;
    }
    // Whether the device can read the layer's buffer. Comes before any other use of the layer.
    virtual bool import(const PlaneLayer &) { return true; }
    virtual bool test(const PlaneLayers &) { return false; }
    // Commits the state with the staged layers.
    virtual bool commit(const wlr_output_state &state) {
        return wlr_output_commit_state(output_, &state);
    }
    // Before a commit that must show no layer and may not come through commit().
    virtual void withdraw() { staged.clear(); }

    const planes::Driver *driver = nullptr;
    // What each commit shows from now on.
    PlaneLayers staged;

protected:
    virtual void update_device() {}

    wlr_output *output_;
    planes::Device device_;
};

} // namespace wlfit
