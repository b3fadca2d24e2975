// wlfit_manager_v1.
#pragma once

#include "server/resource.hpp"
#include "server/surface_object.hpp"
#include "window/role.hpp"

namespace wlfit {

class Manager {
public:
    Manager(SurfaceRequests &requests, const Roles &roles, wl_display *display);

    const wl_global *global() const { return global_.get(); }

private:
    static void bind(wl_client *client, void *data, uint32_t version, uint32_t id);
    void get_surface(wl_resource *resource, uint32_t id, wl_resource *surface_resource);

    SurfaceRequests &requests_;
    const Roles &roles_;
    ClientCounter counter_;
    SurfaceObject::Objects surfaces_;
    Global global_;
};

} // namespace wlfit
