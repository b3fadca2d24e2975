#include "renderer.hpp"

#include <vulkan/vulkan_wayland.h>

#include <algorithm>
#include <cstdio>
#include <iterator>
#include <stdexcept>
#include <string>

namespace {

constexpr VkFormat format = VK_FORMAT_B8G8R8A8_UNORM;
constexpr VkImageSubresourceRange whole_image{VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};

void check(VkResult result, const char *action) {
    if (result < 0) {
        throw std::runtime_error(std::string("cannot ") + action + ": VkResult " +
                                 std::to_string(result));
    }
}

} // namespace

// All that a program does to be scaled is here: see that the surface can, and chain one struct.
void Renderer::create_swapchain(const VkSwapchainPresentScalingCreateInfoEXT &scaling) {
    VkSurfacePresentModeEXT mode{.sType = VK_STRUCTURE_TYPE_SURFACE_PRESENT_MODE_EXT,
                                 .presentMode = VK_PRESENT_MODE_FIFO_KHR};
    const VkPhysicalDeviceSurfaceInfo2KHR query{
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SURFACE_INFO_2_KHR, &mode, surface};
    VkSurfacePresentScalingCapabilitiesEXT can{
        VK_STRUCTURE_TYPE_SURFACE_PRESENT_SCALING_CAPABILITIES_EXT};
    VkSurfaceCapabilities2KHR answer{VK_STRUCTURE_TYPE_SURFACE_CAPABILITIES_2_KHR, &can};
    check(vkGetPhysicalDeviceSurfaceCapabilities2KHR(physical_, &query, &answer),
          "query the surface");
    const VkSurfaceCapabilitiesKHR &limits = answer.surfaceCapabilities;
    if (extent_.width > limits.maxImageExtent.width ||
        extent_.height > limits.maxImageExtent.height) {
        throw std::runtime_error("the device cannot make images that large");
    }

    const bool supported = (scaling.scalingBehavior & ~can.supportedPresentScaling) == 0 &&
                           (scaling.presentGravityX & ~can.supportedPresentGravityX) == 0 &&
                           (scaling.presentGravityY & ~can.supportedPresentGravityY) == 0;
    if (!supported) {
        fputs("wlfit-vulkan-demo: going on without present scaling, which needs WLFIT_VULKAN=1 "
              "and a compositor with wlfit\n",
              stderr);
    }
    const VkSwapchainCreateInfoKHR info{
        .sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
        .pNext = supported ? &scaling : nullptr,
        .surface = surface,
        .minImageCount = limits.minImageCount,
        .imageFormat = format,
        .imageExtent = extent_,
        .imageArrayLayers = 1,
        .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
        .preTransform = limits.currentTransform,
        .compositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
        .presentMode = mode.presentMode,
    };
    check(vkCreateSwapchainKHR(device, &info, nullptr, &swapchain), "create the swapchain");
}

Handles::~Handles() {
    if (device != VK_NULL_HANDLE) {
        vkDeviceWaitIdle(device);
        vkDestroyFence(device, fence, nullptr);
        vkDestroyCommandPool(device, pool, nullptr);
        for (VkImageView view : views) {
            vkDestroyImageView(device, view, nullptr);
        }
        vkDestroySwapchainKHR(device, swapchain, nullptr);
        vkDestroyDevice(device, nullptr);
    }
    if (instance != VK_NULL_HANDLE) {
        vkDestroySurfaceKHR(instance, surface, nullptr);
        vkDestroyInstance(instance, nullptr);
    }
}

Renderer::Renderer(wl_display *display, wl_surface *window, VkExtent2D extent,
                   const VkSwapchainPresentScalingCreateInfoEXT &scaling)
    : extent_(extent) {
    create_instance();
    const VkWaylandSurfaceCreateInfoKHR info{VK_STRUCTURE_TYPE_WAYLAND_SURFACE_CREATE_INFO_KHR,
                                             nullptr, 0, display, window};
    check(vkCreateWaylandSurfaceKHR(instance, &info, nullptr, &surface), "create the surface");
    choose_device();
    create_device();
    create_swapchain(scaling);
    create_views();
    create_commands();
}

void Renderer::create_instance() {
    const char *const extensions[] = {VK_KHR_SURFACE_EXTENSION_NAME,
                                      VK_KHR_WAYLAND_SURFACE_EXTENSION_NAME,
                                      VK_KHR_GET_SURFACE_CAPABILITIES_2_EXTENSION_NAME,
                                      VK_EXT_SURFACE_MAINTENANCE_1_EXTENSION_NAME};
    const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                        .apiVersion = VK_API_VERSION_1_3};
    const VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                    .pApplicationInfo = &application,
                                    .enabledExtensionCount = std::size(extensions),
                                    .ppEnabledExtensionNames = extensions};
    check(vkCreateInstance(&info, nullptr, &instance),
          "create an instance with VK_EXT_surface_maintenance1");
}

void Renderer::choose_device() {
    uint32_t count = 0;
    check(vkEnumeratePhysicalDevices(instance, &count, nullptr), "count the devices");
    std::vector<VkPhysicalDevice> candidates(count);
    check(vkEnumeratePhysicalDevices(instance, &count, candidates.data()), "list the devices");
    for (VkPhysicalDevice candidate : candidates) {
        VkPhysicalDeviceProperties properties;
        vkGetPhysicalDeviceProperties(candidate, &properties);
        vkGetPhysicalDeviceQueueFamilyProperties(candidate, &count, nullptr);
        std::vector<VkQueueFamilyProperties> families(count);
        vkGetPhysicalDeviceQueueFamilyProperties(candidate, &count, families.data());
        for (family_ = 0; family_ < count; family_++) {
            VkBool32 presents = VK_FALSE;
            vkGetPhysicalDeviceSurfaceSupportKHR(candidate, family_, surface, &presents);
            if (presents && (families[family_].queueFlags & VK_QUEUE_GRAPHICS_BIT) != 0 &&
                properties.apiVersion >= VK_API_VERSION_1_3) {
                physical_ = candidate;
                return;
            }
        }
    }
    throw std::runtime_error("no Vulkan 1.3 device can draw to this window");
}

void Renderer::create_device() {
    const char *const extensions[] = {VK_KHR_SWAPCHAIN_EXTENSION_NAME,
                                      VK_EXT_SWAPCHAIN_MAINTENANCE_1_EXTENSION_NAME};
    VkPhysicalDeviceSwapchainMaintenance1FeaturesEXT maintenance{
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SWAPCHAIN_MAINTENANCE_1_FEATURES_EXT, nullptr, VK_TRUE};
    const VkPhysicalDeviceDynamicRenderingFeatures features{
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES, &maintenance, VK_TRUE};
    const float priority = 1;
    const VkDeviceQueueCreateInfo queue{.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                        .queueFamilyIndex = family_,
                                        .queueCount = 1,
                                        .pQueuePriorities = &priority};
    const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                  .pNext = &features,
                                  .queueCreateInfoCount = 1,
                                  .pQueueCreateInfos = &queue,
                                  .enabledExtensionCount = std::size(extensions),
                                  .ppEnabledExtensionNames = extensions};
    check(vkCreateDevice(physical_, &info, nullptr, &device),
          "create a device with VK_EXT_swapchain_maintenance1");
    vkGetDeviceQueue(device, family_, 0, &queue_);
}

void Renderer::create_views() {
    uint32_t count = 0;
    check(vkGetSwapchainImagesKHR(device, swapchain, &count, nullptr), "count the images");
    images_.resize(count);
    check(vkGetSwapchainImagesKHR(device, swapchain, &count, images_.data()), "get the images");
    for (VkImage image : images_) {
        const VkImageViewCreateInfo info{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                         .image = image,
                                         .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                         .format = format,
                                         .subresourceRange = whole_image};
        check(vkCreateImageView(device, &info, nullptr, &views.emplace_back()), "create a view");
    }
}

void Renderer::create_commands() {
    const VkCommandPoolCreateInfo pool_info{VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr,
                                            VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT,
                                            family_};
    check(vkCreateCommandPool(device, &pool_info, nullptr, &pool), "create a command pool");
    const VkCommandBufferAllocateInfo one{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr,
                                          pool, VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
    check(vkAllocateCommandBuffers(device, &one, &commands_), "allocate a command buffer");
    const VkFenceCreateInfo fence_info{VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
    check(vkCreateFence(device, &fence_info, nullptr, &fence), "create a fence");
}

void Renderer::change_layout(VkImage image, VkImageLayout from, VkImageLayout to) {
    const VkImageMemoryBarrier barrier{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                       .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
                                       .dstAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
                                       .oldLayout = from,
                                       .newLayout = to,
                                       .image = image,
                                       .subresourceRange = whole_image};
    vkCmdPipelineBarrier(commands_, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                         VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, nullptr, 0, nullptr, 1,
                         &barrier);
}

void Renderer::record(uint32_t index, uint32_t frame) {
    const auto fill = [&](uint32_t x, uint32_t y, VkExtent2D size, VkClearColorValue color) {
        const VkClearAttachment paint{VK_IMAGE_ASPECT_COLOR_BIT, 0, {color}};
        const VkClearRect where{{{static_cast<int32_t>(x), static_cast<int32_t>(y)}, size}, 0, 1};
        vkCmdClearAttachments(commands_, 1, &paint, 1, &where);
    };
    const VkRenderingAttachmentInfo target{.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                           .imageView = views[index],
                                           .imageLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
                                           .loadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE};
    const VkRenderingInfo rendering{.sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
                                    .renderArea = {{}, extent_},
                                    .layerCount = 1,
                                    .colorAttachmentCount = 1,
                                    .pColorAttachments = &target};
    const auto [width, height] = extent_;
    const VkExtent2D quarter{(width + 1) / 2, (height + 1) / 2};
    const uint32_t side = std::min(width, height) / 8;

    change_layout(images_[index], VK_IMAGE_LAYOUT_UNDEFINED, target.imageLayout);
    vkCmdBeginRendering(commands_, &rendering);
    fill(0, 0, quarter, {{1, 0, 0, 1}});
    fill(width / 2, 0, quarter, {{0, 1, 0, 1}});
    fill(0, height / 2, quarter, {{0, 0, 1, 1}});
    fill(width / 2, height / 2, quarter, {{1, 1, 0, 1}});
    fill(frame % (width - side), (height - side) / 2, {side, side}, {{1, 1, 1, 1}});
    vkCmdEndRendering(commands_);
    change_layout(images_[index], target.imageLayout, VK_IMAGE_LAYOUT_PRESENT_SRC_KHR);
}

void Renderer::wait_for_fence() {
    check(vkWaitForFences(device, 1, &fence, VK_TRUE, UINT64_MAX), "wait for the device");
    check(vkResetFences(device, 1, &fence), "reset the fence");
}

// One step at a time, for brevity. A game would keep frames in flight with semaphores.
void Renderer::draw(uint32_t frame) {
    uint32_t index = 0;
    check(vkAcquireNextImageKHR(device, swapchain, UINT64_MAX, VK_NULL_HANDLE, fence, &index),
          "acquire an image");
    wait_for_fence();

    const VkCommandBufferBeginInfo begin{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    check(vkBeginCommandBuffer(commands_, &begin), "begin the commands");
    record(index, frame);
    check(vkEndCommandBuffer(commands_), "end the commands");
    const VkSubmitInfo submit{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                              .commandBufferCount = 1,
                              .pCommandBuffers = &commands_};
    check(vkQueueSubmit(queue_, 1, &submit, fence), "submit the commands");
    wait_for_fence();

    const VkPresentInfoKHR present{.sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
                                   .swapchainCount = 1,
                                   .pSwapchains = &swapchain,
                                   .pImageIndices = &index};
    check(vkQueuePresentKHR(queue_, &present), "present");
}
