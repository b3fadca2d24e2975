#include "presentation.hpp"

#include "chain.hpp"

#include <cstdio>

namespace wlfit::vulkan {
namespace {

// Asked on first need, so that a program that never mentions scaling costs no Wayland request.
VkPresentScalingFlagsEXT supported_scaling(WaylandSurface &surface) {
    if (surface.supported == WaylandSurface::not_asked) {
        surface.supported = ask_supported_scaling(surface.display);
    }
    return surface.supported;
}

// A creation retires oldSwapchain even when it fails, and only the driver can retire one.
void retire_old_swapchain(VkDevice handle, const VkSwapchainCreateInfoKHR &info,
                          const VkAllocationCallbacks *allocator) {
    const Device &device = device_of(handle);
    VkSwapchainKHR successor = VK_NULL_HANDLE;
    if (info.oldSwapchain != VK_NULL_HANDLE &&
        device.create_swapchain(handle, WithoutRequest(info).info(), allocator, &successor) ==
            VK_SUCCESS) {
        device.destroy_swapchain(handle, successor, allocator);
    }
}

bool check_rules(const VkSwapchainCreateInfoKHR &info, VkPresentScalingFlagsEXT supported) {
    const std::vector<std::string> messages = broken_rules(info, supported);
    for (const std::string &message : messages) {
        fprintf(stderr, "wlfit: vkCreateSwapchainKHR: %s\n", message.c_str());
    }
    return messages.empty();
}

// A change that one swapchain of a present has made to its surface.
struct Change {
    uint32_t index;
    Window *window;
    Request previous;
};

} // namespace

VkResult create_wayland_surface(VkInstance handle, const VkWaylandSurfaceCreateInfoKHR *info,
                                const VkAllocationCallbacks *allocator, VkSurfaceKHR *surface) {
    Instance &instance = instance_of(handle);
    decltype(instance.surfaces)::Draft made;
    made->display = info->display;
    made->surface = info->surface;
    const VkResult result = instance.create_wayland_surface(handle, info, allocator, surface);
    if (result == VK_SUCCESS) {
        instance.surfaces.add(*surface, std::move(made));
    }
    return result;
}

void destroy_surface(VkInstance handle, VkSurfaceKHR surface,
                     const VkAllocationCallbacks *allocator) {
    Instance &instance = instance_of(handle);
    instance.surfaces.take(surface);
    instance.destroy_surface(handle, surface, allocator);
}

VkResult get_surface_capabilities(VkPhysicalDevice physical,
                                  const VkPhysicalDeviceSurfaceInfo2KHR *info,
                                  VkSurfaceCapabilities2KHR *capabilities) {
    Instance &instance = instance_of(physical);
    const VkResult result = instance.get_surface_capabilities(physical, info, capabilities);
    auto *scaling = find_output<VkSurfacePresentScalingCapabilitiesEXT>(
        capabilities->pNext, VK_STRUCTURE_TYPE_SURFACE_PRESENT_SCALING_CAPABILITIES_EXT);
    WaylandSurface *surface = instance.surfaces.find(info->surface);
    if (result != VK_SUCCESS || scaling == nullptr || surface == nullptr ||
        !has_swapchain_maintenance(physical) || supported_scaling(*surface) == 0) {
        return result;
    }
    scaling->supportedPresentScaling = supported_scaling(*surface);
    scaling->supportedPresentGravityX = every_gravity;
    scaling->supportedPresentGravityY = every_gravity;
    // To the driver a scaled swapchain is an ordinary one, so it has the ordinary limits.
    scaling->minScaledImageExtent = capabilities->surfaceCapabilities.minImageExtent;
    scaling->maxScaledImageExtent = capabilities->surfaceCapabilities.maxImageExtent;
    return result;
}

VkResult create_swapchain(VkDevice handle, const VkSwapchainCreateInfoKHR *info,
                          const VkAllocationCallbacks *allocator, VkSwapchainKHR *swapchain) {
    Device &device = device_of(handle);
    WaylandSurface *surface = device.instance->surfaces.find(info->surface);
    if (surface == nullptr) {
        return device.create_swapchain(handle, info, allocator, swapchain);
    }

    // One that asks for nothing is tracked too: it undoes what its predecessor asked for.
    decltype(device.swapchains)::Draft made;
    Window &window = made->window.emplace(surface->display, surface->surface);
    std::optional<WithoutRequest> stripped;
    const Request request = request_in(*info);
    if (!request.empty() && device.can_ask_for_scaling && supported_scaling(*surface) != 0) {
        const bool valid = check_rules(*info, supported_scaling(*surface));
        if (!valid || !window.extend()) {
            retire_old_swapchain(handle, *info, allocator);
            return valid ? VK_ERROR_SURFACE_LOST_KHR : VK_ERROR_INITIALIZATION_FAILED;
        }
        made->request = request;
        info = stripped.emplace(*info).info();
    }
    const VkResult result = device.create_swapchain(handle, info, allocator, swapchain);
    if (result == VK_SUCCESS) {
        device.swapchains.add(*swapchain, std::move(made));
    }
    return result;
}

void destroy_swapchain(VkDevice handle, VkSwapchainKHR swapchain,
                       const VkAllocationCallbacks *allocator) {
    Device &device = device_of(handle);
    const auto until_the_driver_is_done = device.swapchains.take(swapchain);
    device.destroy_swapchain(handle, swapchain, allocator);
}

// The driver commits inside this call, so a request that is staged here and no sooner takes effect
// with its own image. A steady present changes nothing, and allocates nothing.
VkResult present(VkQueue queue, const VkPresentInfoKHR *info) {
    Device &device = device_of(queue);
    std::vector<Change> changes;
    for (uint32_t index = 0; index < info->swapchainCount; index++) {
        Swapchain *swapchain = device.swapchains.find(info->pSwapchains[index]);
        if (swapchain != nullptr && swapchain->window) {
            const Request previous = swapchain->window->stage(swapchain->request);
            if (previous != swapchain->request) {
                changes.push_back({index, &*swapchain->window, previous});
            }
        }
    }
    if (changes.empty()) {
        return device.present(queue, info);
    }

    std::vector<VkResult> results(info->swapchainCount, VK_ERROR_UNKNOWN);
    VkPresentInfoKHR with_results = *info;
    if (with_results.pResults == nullptr) {
        with_results.pResults = results.data();
    }
    const VkResult result = device.present(queue, &with_results);
    // A failed present made no commit, and the program's next one would rescale the old image.
    for (const Change &change : changes) {
        if (result < 0 && with_results.pResults[change.index] < 0) {
            change.window->stage(change.previous);
        }
    }
    return result;
}

} // namespace wlfit::vulkan
