// What a host tells a surface of the scale to draw at.
#pragma once

#include "support/surfaces.hpp"

#include "fractional-scale-v1-client-protocol.h"

namespace wlfit::test {

// Each event has a scale in 120ths.
inline const Log &preferred_scales(Surface &surface) {
    Client &client = surface.client;
    return client.log(client.watch(wp_fractional_scale_manager_v1_get_fractional_scale(
        client.global<wp_fractional_scale_manager_v1>(wp_fractional_scale_manager_v1_interface),
        surface.proxy)));
}

} // namespace wlfit::test
