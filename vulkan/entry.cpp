// How the loader finds the layer's commands.
#include "presentation.hpp"

#include <vulkan/vk_layer.h>

#include <cstring>
#include <string_view>
#include <type_traits>

namespace wlfit::vulkan {
namespace {

// Stops exceptions. The layer throws only for want of memory, and not in a command with no result.
template <auto function> struct Guarded;
template <class Result, class... Arguments, Result (*function)(Arguments...)>
struct Guarded<function> {
    static VKAPI_ATTR Result VKAPI_CALL call(Arguments... arguments) {
        try {
            return function(arguments...);
        } catch (const std::exception &) {
            if constexpr (std::is_same_v<Result, VkResult>) {
                return VK_ERROR_OUT_OF_HOST_MEMORY;
            } else {
                return Result();
            }
        }
    }
};

// Naming the command's type has the compiler check the signature.
template <class Command, auto function> PFN_vkVoidFunction entry() {
    const Command command = Guarded<function>::call;
    return reinterpret_cast<PFN_vkVoidFunction>(command);
}

#define OFFER(command, function)                                                                   \
    if (name == #command) {                                                                        \
        return entry<PFN_##command, function>();                                                   \
    }

PFN_vkVoidFunction get_instance_proc_addr(VkInstance handle, const char *name);
PFN_vkVoidFunction get_device_proc_addr(VkDevice handle, const char *name);

PFN_vkVoidFunction device_command(std::string_view name) {
    OFFER(vkGetDeviceProcAddr, get_device_proc_addr)
    OFFER(vkDestroyDevice, destroy_device)
    OFFER(vkCreateSwapchainKHR, create_swapchain)
    OFFER(vkDestroySwapchainKHR, destroy_swapchain)
    OFFER(vkQueuePresentKHR, present)
    return nullptr;
}

PFN_vkVoidFunction instance_command(std::string_view name) {
    OFFER(vkDestroyInstance, destroy_instance)
    OFFER(vkEnumerateDeviceExtensionProperties, enumerate_device_extensions)
    OFFER(vkCreateWaylandSurfaceKHR, create_wayland_surface)
    OFFER(vkDestroySurfaceKHR, destroy_surface)
    OFFER(vkGetPhysicalDeviceSurfaceCapabilities2KHR, get_surface_capabilities)
    return device_command(name);
}

// The loader asks for these without an instance.
PFN_vkVoidFunction global_command(std::string_view name) {
    OFFER(vkGetInstanceProcAddr, get_instance_proc_addr)
    OFFER(vkCreateInstance, create_instance)
    OFFER(vkCreateDevice, create_device)
    return nullptr;
}

constexpr const char *release_khr = "vkReleaseSwapchainImagesKHR";

PFN_vkVoidFunction release_below(VkDevice handle) {
    const Device &device = device_of(handle);
    return device.get_proc_addr(
        handle, device.translates_khr_spelling ? "vkReleaseSwapchainImagesEXT" : release_khr);
}

// For vkGetInstanceProcAddr, whose answer must serve every device.
VkResult release_swapchain_images(VkDevice handle, const VkReleaseSwapchainImagesInfoEXT *info) {
    return reinterpret_cast<PFN_vkReleaseSwapchainImagesEXT>(release_below(handle))(handle, info);
}

// A command that is missing below, its extension not being enabled, must stay missing.
PFN_vkVoidFunction in_place_of(PFN_vkVoidFunction below, PFN_vkVoidFunction ours) {
    return below != nullptr && ours != nullptr ? ours : below;
}

PFN_vkVoidFunction get_instance_proc_addr(VkInstance handle, const char *name) {
    const PFN_vkVoidFunction global = global_command(name);
    if (global != nullptr || handle == VK_NULL_HANDLE) {
        return global;
    }
    const Instance &instance = instance_of(handle);
    const PFN_vkVoidFunction below = instance.get_proc_addr(handle, name);
    if (below == nullptr && instance.uses_khr_spelling && strcmp(name, release_khr) == 0) {
        return entry<PFN_vkReleaseSwapchainImagesEXT, release_swapchain_images>();
    }
    return in_place_of(below, instance_command(name));
}

PFN_vkVoidFunction get_device_proc_addr(VkDevice handle, const char *name) {
    if (strcmp(name, release_khr) == 0) {
        return release_below(handle);
    }
    return in_place_of(device_of(handle).get_proc_addr(handle, name), device_command(name));
}

} // namespace
} // namespace wlfit::vulkan

extern "C" __attribute__((visibility("default"))) VKAPI_ATTR VkResult VKAPI_CALL
vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface *pVersionStruct) {
    using namespace wlfit::vulkan;
    constexpr uint32_t version = 2;
    if (pVersionStruct->loaderLayerInterfaceVersion < version) {
        return VK_ERROR_INITIALIZATION_FAILED;
    }
    pVersionStruct->loaderLayerInterfaceVersion = version;
    pVersionStruct->pfnGetInstanceProcAddr = Guarded<get_instance_proc_addr>::call;
    pVersionStruct->pfnGetDeviceProcAddr = Guarded<get_device_proc_addr>::call;
    pVersionStruct->pfnGetPhysicalDeviceProcAddr = nullptr;
    return VK_SUCCESS;
}
