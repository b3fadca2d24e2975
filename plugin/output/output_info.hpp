// What a report of a fault needs to know of one output.
#pragma once

#include "kms/drm.hpp"
#include "render/shader_pass.hpp"

namespace wlfit {

struct OutputInfo {
    std::string name;
    const char *backend = "";
    double scale = 1;
    const char *renderer = "";
    std::optional<Gpu> gpu;
    const char *shader_failure = nullptr;
    DrmDriver driver;
    planes::Device device;
};

const char *backend_name_of(wlr_output *output);
const char *name_of(wlr_renderer *renderer);

} // namespace wlfit
