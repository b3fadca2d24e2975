// Asks what planes an output has.
#pragma once

#include "planes/assignment.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit {

planes::Device device_of(wlr_output *output);

// The overlay planes of a DRM card that can serve any of these CRTCs, a bit for each.
planes::Device overlays_of(int card, uint32_t crtcs = ~0U);

} // namespace wlfit
