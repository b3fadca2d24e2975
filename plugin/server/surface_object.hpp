// wlfit_surface_v1.
#pragma once

#include "scene/limits.hpp"
#include "scene/surface_request.hpp"
#include "wlr/registry.hpp"

namespace wlfit {

// The greatest values that the resource's version of the protocol has.
uint32_t last_mode(wl_resource *resource);
uint32_t last_filter(wl_resource *resource);

class SurfaceObject {
public:
    using Objects = Registry<wlr_surface, SurfaceObject>;

    SurfaceObject(SurfaceRequest &request, ClientCounter &counter, Objects &objects,
                  wl_resource *resource, wlr_surface *surface);
    ~SurfaceObject();
    SurfaceObject(const SurfaceObject &) = delete;
    SurfaceObject &operator=(const SurfaceObject &) = delete;

private:
    void set_mode(wl_resource *resource, uint32_t mode);
    void set_gravity(wl_resource *resource, uint32_t x, uint32_t y);
    void set_filter(wl_resource *resource, uint32_t filter);
    void set_background(wl_resource *resource, uint32_t red, uint32_t green, uint32_t blue);
    void set_source(wl_resource *resource, int32_t x, int32_t y, int32_t width, int32_t height);
    void set_destination(wl_resource *resource, int32_t x, int32_t y, int32_t width,
                         int32_t height);
    void set_target(wl_resource *resource, int32_t width, int32_t height);
    void set_foreground(wl_resource *resource, uint32_t foreground);
    void set_sharpness(wl_resource *resource, wl_fixed_t sharpness);

    void check_source_against_buffer();
    void send_report() const;

    wl_resource *resource_;
    wlr_surface *surface_;
    SurfaceRequest &request_;
    ClientCounter::Mark mark_;
    Listener report_;
    Listener client_commit_;
    Listener surface_destroy_;
    Listener resource_destroy_;
};

} // namespace wlfit
