// The surface and swapchain commands that the layer takes part in.
#pragma once

#include "dispatch.hpp"

namespace wlfit::vulkan {

VkResult create_wayland_surface(VkInstance handle, const VkWaylandSurfaceCreateInfoKHR *info,
                                const VkAllocationCallbacks *allocator, VkSurfaceKHR *surface);
void destroy_surface(VkInstance handle, VkSurfaceKHR surface,
                     const VkAllocationCallbacks *allocator);
VkResult get_surface_capabilities(VkPhysicalDevice physical,
                                  const VkPhysicalDeviceSurfaceInfo2KHR *info,
                                  VkSurfaceCapabilities2KHR *capabilities);

VkResult create_swapchain(VkDevice handle, const VkSwapchainCreateInfoKHR *info,
                          const VkAllocationCallbacks *allocator, VkSwapchainKHR *swapchain);
void destroy_swapchain(VkDevice handle, VkSwapchainKHR swapchain,
                       const VkAllocationCallbacks *allocator);
VkResult present(VkQueue queue, const VkPresentInfoKHR *info);

} // namespace wlfit::vulkan
