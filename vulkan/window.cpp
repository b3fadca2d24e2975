#include "window.hpp"

#include "table.hpp"

#include "wlfit-v1-client-protocol.h"

#include <cstring>
#include <memory>
#include <utility>

namespace wlfit::vulkan {
namespace {

template <auto destroy> struct Destroyer {
    template <class T> void operator()(T *object) const { destroy(object); }
};
template <class T, auto destroy> using Owned = std::unique_ptr<T, Destroyer<destroy>>;

// libwayland returns null only for want of memory.
template <class T> T *allocated(T *object) {
    if (object == nullptr) {
        throw std::bad_alloc();
    }
    return object;
}

constexpr std::pair<VkPresentScalingFlagsEXT, wlfit_surface_v1_mode> modes[] = {
    {VK_PRESENT_SCALING_ONE_TO_ONE_BIT_EXT, WLFIT_SURFACE_V1_MODE_ONE_TO_ONE},
    {VK_PRESENT_SCALING_ASPECT_RATIO_STRETCH_BIT_EXT, WLFIT_SURFACE_V1_MODE_FIT},
    {VK_PRESENT_SCALING_STRETCH_BIT_EXT, WLFIT_SURFACE_V1_MODE_STRETCH},
};

wlfit_surface_v1_mode mode_for(VkPresentScalingFlagsEXT scaling) {
    for (const auto &[bit, mode] : modes) {
        if (bit == scaling) {
            return mode;
        }
    }
    return WLFIT_SURFACE_V1_MODE_NONE;
}

wlfit_surface_v1_gravity gravity_for(VkPresentGravityFlagsEXT gravity) {
    switch (gravity) {
    case VK_PRESENT_GRAVITY_MIN_BIT_EXT:
        return WLFIT_SURFACE_V1_GRAVITY_MIN;
    case VK_PRESENT_GRAVITY_CENTERED_BIT_EXT:
        return WLFIT_SURFACE_V1_GRAVITY_CENTER;
    case VK_PRESENT_GRAVITY_MAX_BIT_EXT:
        return WLFIT_SURFACE_V1_GRAVITY_MAX;
    default:
        return WLFIT_SURFACE_V1_GRAVITY_NONE;
    }
}

// The compositor's wlfit_manager_v1, if it has one, on a new queue.
struct Binding {
    explicit Binding(wl_display *display) : queue(allocated(wl_display_create_queue(display))) {
        static constexpr wl_registry_listener listener{
            .global =
                [](void *found, wl_registry *, uint32_t name, const char *interface, uint32_t) {
                    if (strcmp(interface, wlfit_manager_v1_interface.name) == 0) {
                        *static_cast<uint32_t *>(found) = name;
                    }
                },
            .global_remove =
                [](void *found, wl_registry *, uint32_t name) {
                    if (*static_cast<uint32_t *>(found) == name) {
                        *static_cast<uint32_t *>(found) = 0;
                    }
                },
        };
        const Owned<void, wl_proxy_wrapper_destroy> wrapper(
            allocated(wl_proxy_create_wrapper(display)));
        wl_proxy_set_queue(static_cast<wl_proxy *>(wrapper.get()), queue.get());
        const Owned<wl_registry, wl_registry_destroy> registry(
            allocated(wl_display_get_registry(static_cast<wl_display *>(wrapper.get()))));
        uint32_t name = 0;
        wl_registry_add_listener(registry.get(), &listener, &name);
        if (wl_display_roundtrip_queue(display, queue.get()) >= 0 && name != 0) {
            manager.reset(static_cast<wlfit_manager_v1 *>(
                allocated(wl_registry_bind(registry.get(), name, &wlfit_manager_v1_interface, 1))));
        }
    }

    // Ahead of its proxies, so that it is destroyed after them.
    Owned<wl_event_queue, wl_event_queue_destroy> queue;
    Owned<wlfit_manager_v1, wlfit_manager_v1_destroy> manager;
};

} // namespace

struct Window::Shared {
    int swapchains = 0; // under the lock of `windows`

    std::mutex mutex;
    Owned<wl_event_queue, wl_event_queue_destroy> queue;
    Owned<wlfit_surface_v1, wlfit_surface_v1_destroy> object;
    Request staged;
};

namespace {

struct Windows {
    std::mutex mutex;
    std::map<wl_surface *, Window::Shared> by_surface;
};
Lasting<Windows> windows;

} // namespace

VkPresentScalingFlagsEXT ask_supported_scaling(wl_display *display) {
    static constexpr wlfit_manager_v1_listener listener{
        .supported_mode =
            [](void *supported, wlfit_manager_v1 *, uint32_t offered) {
                for (const auto &[bit, mode] : modes) {
                    if (mode == offered) {
                        *static_cast<VkPresentScalingFlagsEXT *>(supported) |= bit;
                    }
                }
            },
        .supported_filter = [](void *, wlfit_manager_v1 *, uint32_t) {},
        .done = [](void *, wlfit_manager_v1 *) {},
    };
    VkPresentScalingFlagsEXT supported = 0;
    const Binding binding(display);
    if (binding.manager) {
        wlfit_manager_v1_add_listener(binding.manager.get(), &listener, &supported);
        wl_display_roundtrip_queue(display, binding.queue.get());
    }
    return supported;
}

Window::Window(wl_display *display, wl_surface *surface) : display_(display), surface_(surface) {
    const std::lock_guard lock(windows->mutex);
    shared_ = &windows->by_surface[surface];
    shared_->swapchains++;
}

Window::~Window() {
    // The destroy request goes out under the lock, so that no new get_surface can overtake it.
    const std::lock_guard lock(windows->mutex);
    if (--shared_->swapchains == 0) {
        windows->by_surface.erase(surface_);
    }
}

bool Window::extend() {
    if (const std::lock_guard lock(shared_->mutex); shared_->object) {
        return true;
    }
    Binding binding(display_);
    if (!binding.manager) {
        return false;
    }
    // Another thread may have made it during the round trip.
    const std::lock_guard lock(shared_->mutex);
    if (!shared_->object) {
        shared_->object.reset(
            allocated(wlfit_manager_v1_get_surface(binding.manager.get(), surface_)));
        binding.manager.reset();
        shared_->queue = std::move(binding.queue);
    }
    return true;
}

Request Window::stage(const Request &request) {
    const std::lock_guard lock(shared_->mutex);
    wlfit_surface_v1 *object = shared_->object.get();
    if (object == nullptr) {
        return {};
    }
    // Vulkan has no use for the object's events, but they would pile up.
    wl_display_dispatch_queue_pending(display_, shared_->queue.get());
    if (request != shared_->staged) {
        wlfit_surface_v1_set_mode(object, mode_for(request.scaling));
        wlfit_surface_v1_set_gravity(object, gravity_for(request.gravity_x),
                                     gravity_for(request.gravity_y));
    }
    return std::exchange(shared_->staged, request);
}

} // namespace wlfit::vulkan
