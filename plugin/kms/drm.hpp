// KMS planes, added to the atomic requests that wlroots makes for its own frames.
#pragma once

#include "kms/output_planes.hpp"

#include <string>

namespace wlfit {

// Planes need the session, because they must go when it is left.
void allow_drm_planes(wlr_session *session);

// As the kernel gives them. Empty for an output of another backend.
struct DrmDriver {
    std::string name;
    std::string version;
};
DrmDriver drm_driver_of(wlr_output *output);

std::shared_ptr<OutputPlanes> drm_planes_of(wlr_output *output);

} // namespace wlfit
