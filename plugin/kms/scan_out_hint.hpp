// Tells a surface's client, in dmabuf feedback, which buffers the planes take.
#pragma once

#include "planes/assignment.hpp"
#include "wlr/listener.hpp"
#include "wlr/scan_out.hpp"

namespace wlfit {

class ScanOutHint {
public:
    // Sends it, unless that was the last feedback that the surface got.
    void give(const planes::Device &device, const wlr_scene_output &scene_output,
              const wlr_scene_buffer &node, wlr_surface &surface);
    void withdraw(wlr_surface &surface);

private:
    Weak<wlr_linux_dmabuf_v1> given_through_;
    std::optional<std::pair<FeedbackStamp, bool>> stamp_;
};

} // namespace wlfit
