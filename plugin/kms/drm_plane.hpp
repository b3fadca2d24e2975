// A KMS plane's properties: what they say it can do, and how a layer is written into them.
#pragma once

#include "kms/output_planes.hpp"

#include <map>
#include <string>

#include <xf86drmMode.h>

namespace wlfit {

struct DrmProperty {
    uint32_t id = 0;
    uint64_t value = 0; // when it was read
    bool is_mutable = false;
    int64_t least = 0;
    int64_t most = 0;
    std::map<std::string, uint64_t> names;
};

struct DrmPlane {
    uint32_t id = 0;
    uint32_t crtc = 0; // that it was on when it was read
    std::vector<planes::Format> formats;
    std::map<std::string, DrmProperty> properties;

    // With an id of 0 if the plane lacks it.
    const DrmProperty &operator[](const std::string &name) const;
    bool is(uint64_t type) const { return (*this)["type"].value == type; }
    planes::Plane abilities() const;

    // Each throws if the request cannot grow. A property that cannot be set is left out.
    void set(drmModeAtomicReq *request, const std::string &name, uint64_t value) const;
    void show(drmModeAtomicReq *request, uint32_t on_crtc, const PlaneLayer &layer,
              uint32_t framebuffer) const;
    // Turns an overlay off, or gives the primary plane back to the host.
    void clear(drmModeAtomicReq *request) const;
};

// The CRTC that drives a connector, or 0, and the planes that can serve it.
std::pair<uint32_t, std::vector<DrmPlane>> read_planes(int card, uint32_t connector);

} // namespace wlfit
