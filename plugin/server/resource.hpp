// Ownership of globals and of the objects behind resources.
#pragma once

#include "wlr/guard.hpp"

#include <wayland-server-core.h>

#include <memory>

namespace wlfit {

struct DestroyGlobal {
    void operator()(wl_global *global) const { wl_global_destroy(global); }
};
using Global = std::unique_ptr<wl_global, DestroyGlobal>;

// Null if memory has run out, which the client is then told.
inline wl_resource *create_resource(wl_client *client, const wl_interface &interface,
                                    uint32_t version, uint32_t id) {
    wl_resource *resource = wl_resource_create(client, &interface, static_cast<int>(version), id);
    if (resource == nullptr) {
        wl_client_post_no_memory(client);
    }
    return resource;
}

inline void destroy_resource(wl_client * /*client*/, wl_resource *resource) {
    wl_resource_destroy(resource);
}

// A request handler that calls a member of the resource's object, unless the resource is inert.
template <auto member> struct Handler;

template <class Object, class... Arguments, void (Object::*member)(wl_resource *, Arguments...)>
struct Handler<member> {
    static void call(wl_client *client, wl_resource *resource, Arguments... arguments) {
        auto *object = static_cast<Object *>(wl_resource_get_user_data(resource));
        if (object != nullptr && !guarded([&] {
                (object->*member)(resource, arguments...);
                return true;
            })) {
            wl_client_post_no_memory(client);
        }
    }
};

template <auto member> constexpr auto handler = Handler<member>::call;

} // namespace wlfit
