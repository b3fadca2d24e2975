#include "server/manager.hpp"

#include "wlfit-v1-protocol.h"

#include <cinttypes>

namespace wlfit {

Manager::Manager(SurfaceRequests &requests, const Roles &roles, wl_display *display)
    : requests_(requests), roles_(roles),
      global_(or_throw(wl_global_create(display, &wlfit_manager_v1_interface, 2, this, bind))) {}

void Manager::bind(wl_client *client, void *data, uint32_t version, uint32_t id) {
    static const struct wlfit_manager_v1_interface implementation{
        .destroy = destroy_resource,
        .get_surface = handler<&Manager::get_surface>,
    };
    wl_resource *resource = create_resource(client, wlfit_manager_v1_interface, version, id);
    if (resource == nullptr) {
        return;
    }
    wl_resource_set_implementation(resource, &implementation, data, nullptr);
    for (uint32_t mode = 1; mode <= last_mode(resource); mode++) {
        wlfit_manager_v1_send_supported_mode(resource, mode);
    }
    for (uint32_t filter = 1; filter <= last_filter(resource); filter++) {
        wlfit_manager_v1_send_supported_filter(resource, filter);
    }
    wlfit_manager_v1_send_done(resource);
}

void Manager::get_surface(wl_resource *resource, uint32_t id, wl_resource *surface_resource) {
    wlr_surface *surface = wlr_surface_from_resource(surface_resource);
    if (surfaces_.find(surface) != nullptr) {
        wl_resource_post_error(resource, WLFIT_MANAGER_V1_ERROR_SURFACE_EXISTS,
                               "wl_surface@%" PRIu32 " already has a wlfit_surface_v1",
                               wl_resource_get_id(surface_resource));
        return;
    }
    wl_client *client = wl_resource_get_client(resource);
    if (counter_.of(client) >= max_surface_objects_per_client) {
        wl_resource_post_error(resource, WLFIT_MANAGER_V1_ERROR_TOO_MANY_SURFACES,
                               "a client may have at most %d wlfit_surface_v1 objects",
                               max_surface_objects_per_client);
        return;
    }
    wl_resource *object =
        create_resource(client, wlfit_surface_v1_interface,
                        static_cast<uint32_t>(wl_resource_get_version(resource)), id);
    if (object != nullptr) {
        SurfaceRequest &request = requests_.find_or_add(surface);
        if (Role *role = roles_.find(wlr_surface_get_root_surface(surface))) {
            role->update();
        }
        surfaces_.add(surface, request, counter_, surfaces_, object, surface);
    }
}

} // namespace wlfit
