// Instances and devices: the way down from each, and their extensions.
#pragma once

#include "table.hpp"
#include "window.hpp"

#include <vulkan/vulkan_wayland.h>

#include <atomic>
#include <optional>

namespace wlfit::vulkan {

struct WaylandSurface {
    static constexpr VkPresentScalingFlagsEXT not_asked = ~VkPresentScalingFlagsEXT{};

    wl_display *display = nullptr;
    wl_surface *surface = nullptr;
    std::atomic<VkPresentScalingFlagsEXT> supported = not_asked;
};

struct Swapchain {
    Request request;
    std::optional<Window> window;
};

struct Instance {
    VkInstance handle;
    bool uses_khr_spelling;

    PFN_vkGetInstanceProcAddr get_proc_addr;
    PFN_vkDestroyInstance destroy;
    PFN_vkEnumerateDeviceExtensionProperties enumerate_device_extensions;
    PFN_vkCreateWaylandSurfaceKHR create_wayland_surface;
    PFN_vkDestroySurfaceKHR destroy_surface;
    PFN_vkGetPhysicalDeviceSurfaceCapabilities2KHR get_surface_capabilities;

    Table<VkSurfaceKHR, WaylandSurface> surfaces;
};

struct Device {
    Instance *instance;
    bool can_ask_for_scaling;
    bool translates_khr_spelling;

    PFN_vkGetDeviceProcAddr get_proc_addr;
    PFN_vkDestroyDevice destroy;
    PFN_vkCreateSwapchainKHR create_swapchain;
    PFN_vkDestroySwapchainKHR destroy_swapchain;
    PFN_vkQueuePresentKHR present;

    Table<VkSwapchainKHR, Swapchain> swapchains; // those on Wayland surfaces
};

// Each also takes a child: a physical device or a queue.
Instance &instance_of(const void *handle);
Device &device_of(const void *handle);

// Whether the driver has swapchain_maintenance1, in either spelling.
bool has_swapchain_maintenance(VkPhysicalDevice physical);

VkResult create_instance(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *allocator,
                         VkInstance *handle);
void destroy_instance(VkInstance handle, const VkAllocationCallbacks *allocator);
VkResult enumerate_device_extensions(VkPhysicalDevice physical, const char *layer, uint32_t *count,
                                     VkExtensionProperties *properties);
VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                       const VkAllocationCallbacks *allocator, VkDevice *handle);
void destroy_device(VkDevice handle, const VkAllocationCallbacks *allocator);

} // namespace wlfit::vulkan
