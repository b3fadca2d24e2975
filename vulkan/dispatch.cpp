#include "dispatch.hpp"

#include "chain.hpp"

#include <vulkan/vk_layer.h>

#include <algorithm>
#include <string_view>

namespace wlfit::vulkan {
namespace {

constexpr std::string_view layer_name = "VK_LAYER_WLFIT_present_scaling";

// The two spellings have the same structs, values and commands. Headers before 1.4.321 lack KHR.
constexpr const char *surface_ext = VK_EXT_SURFACE_MAINTENANCE_1_EXTENSION_NAME;
constexpr const char *surface_khr = "VK_KHR_surface_maintenance1";
constexpr const char *swapchain_ext = VK_EXT_SWAPCHAIN_MAINTENANCE_1_EXTENSION_NAME;
constexpr VkExtensionProperties swapchain_khr{"VK_KHR_swapchain_maintenance1", 1};

using Instances = Table<const void *, Instance>;
using Devices = Table<const void *, Device>;
Lasting<Instances> instances;
Lasting<Devices> devices;

// The loader starts each dispatchable object with a pointer that it shares with its children.
const void *dispatch_key(const void *handle) {
    return *static_cast<const void *const *>(handle);
}

// Takes this layer's link out of the loader's list, as every layer must before it calls down.
template <class LoaderInfo> auto take_link(const void *chain, VkStructureType type) {
    const auto *info = find_input<LoaderInfo>(chain, type);
    while (info->function != VK_LAYER_LINK_INFO) {
        info = find_input<LoaderInfo>(info->pNext, type);
    }
    const auto link = *info->u.pLayerInfo;
    const_cast<LoaderInfo *>(info)->u.pLayerInfo = link.pNext;
    return link;
}

template <class GetProcAddr, class Handle> auto loader_for(GetProcAddr get, Handle handle) {
    return [get, handle]<class Function>(Function &function, const char *name) {
        function = reinterpret_cast<Function>(get(handle, name));
    };
}

// A create-info whose list of extensions can be changed.
template <class Info> class WithExtensions {
public:
    explicit WithExtensions(const Info &info)
        : info_(info), names_(info.ppEnabledExtensionNames,
                              info.ppEnabledExtensionNames + info.enabledExtensionCount) {}

    bool has(std::string_view name) const { return std::ranges::count(names_, name) > 0; }
    void remove(std::string_view name) { std::erase(names_, name); }
    void add(const char *name) {
        if (!has(name)) {
            names_.push_back(name);
        }
    }
    const Info *info() {
        info_.enabledExtensionCount = static_cast<uint32_t>(names_.size());
        info_.ppEnabledExtensionNames = names_.data();
        return &info_;
    }

private:
    Info info_;
    std::vector<const char *> names_;
};

// The device extensions of what lies below this layer.
struct Offered {
    explicit Offered(VkPhysicalDevice physical) {
        const auto enumerate = instance_of(physical).enumerate_device_extensions;
        uint32_t count = 0;
        VkResult result = enumerate(physical, nullptr, &count, nullptr);
        if (result == VK_SUCCESS) {
            extensions.resize(count);
            result = enumerate(physical, nullptr, &count, extensions.data());
        }
        // The command has no errors but those of memory.
        if (result < 0) {
            throw std::bad_alloc();
        }
        extensions.resize(count);
    }

    bool has(std::string_view name) const {
        return std::ranges::any_of(extensions,
                                   [&](const auto &it) { return it.extensionName == name; });
    }
    bool has_maintenance() const { return has(swapchain_ext) || has(swapchain_khr.extensionName); }
    bool has_only_ext() const { return has(swapchain_ext) && !has(swapchain_khr.extensionName); }

    std::vector<VkExtensionProperties> extensions;
};

} // namespace

Instance &instance_of(const void *handle) {
    return *instances->find(dispatch_key(handle));
}

Device &device_of(const void *handle) {
    return *devices->find(dispatch_key(handle));
}

bool has_swapchain_maintenance(VkPhysicalDevice physical) {
    return Offered(physical).has_maintenance();
}

VkResult create_instance(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *allocator,
                         VkInstance *handle) {
    Instances::Draft instance;
    WithExtensions below(*info);
    instance->uses_khr_spelling = below.has(surface_khr);
    if (instance->uses_khr_spelling) {
        // Both go down, and the loader gives each driver those that it has.
        below.add(surface_ext);
    }

    instance->get_proc_addr = take_link<VkLayerInstanceCreateInfo>(
                                  info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO)
                                  .pfnNextGetInstanceProcAddr;
    const auto create = reinterpret_cast<PFN_vkCreateInstance>(
        instance->get_proc_addr(VK_NULL_HANDLE, "vkCreateInstance"));
    const VkResult result = create(below.info(), allocator, handle);
    if (result != VK_SUCCESS) {
        return result;
    }

    instance->handle = *handle;
    const auto load = loader_for(instance->get_proc_addr, *handle);
    load(instance->destroy, "vkDestroyInstance");
    load(instance->enumerate_device_extensions, "vkEnumerateDeviceExtensionProperties");
    load(instance->create_wayland_surface, "vkCreateWaylandSurfaceKHR");
    load(instance->destroy_surface, "vkDestroySurfaceKHR");
    load(instance->get_surface_capabilities, "vkGetPhysicalDeviceSurfaceCapabilities2KHR");
    instances->add(dispatch_key(*handle), std::move(instance));
    return VK_SUCCESS;
}

void destroy_instance(VkInstance handle, const VkAllocationCallbacks *allocator) {
    if (handle != VK_NULL_HANDLE) {
        instances->take(dispatch_key(handle)).mapped().destroy(handle, allocator);
    }
}

VkResult enumerate_device_extensions(VkPhysicalDevice physical, const char *layer, uint32_t *count,
                                     VkExtensionProperties *properties) {
    const Instance &instance = instance_of(physical);
    if (layer != nullptr && layer == layer_name) {
        *count = 0;
        return VK_SUCCESS;
    }
    // The KHR device extension depends on the KHR instance extension.
    if ((layer != nullptr && *layer != '\0') || !instance.uses_khr_spelling) {
        return instance.enumerate_device_extensions(physical, layer, count, properties);
    }
    Offered offered(physical);
    if (offered.has_only_ext()) {
        offered.extensions.push_back(swapchain_khr);
    }
    const auto all = static_cast<uint32_t>(offered.extensions.size());
    if (properties == nullptr) {
        *count = all;
        return VK_SUCCESS;
    }
    *count = std::min(*count, all);
    std::copy_n(offered.extensions.begin(), *count, properties);
    return *count < all ? VK_INCOMPLETE : VK_SUCCESS;
}

VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                       const VkAllocationCallbacks *allocator, VkDevice *handle) {
    Devices::Draft device;
    device->instance = &instance_of(physical);
    const Offered offered(physical);
    WithExtensions below(*info);
    device->can_ask_for_scaling = offered.has_maintenance();
    device->translates_khr_spelling =
        below.has(swapchain_khr.extensionName) && offered.has_only_ext();
    if (device->translates_khr_spelling) {
        below.remove(swapchain_khr.extensionName);
        below.add(swapchain_ext);
    }

    const VkLayerDeviceLink link = take_link<VkLayerDeviceCreateInfo>(
        info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    const auto create = reinterpret_cast<PFN_vkCreateDevice>(
        link.pfnNextGetInstanceProcAddr(device->instance->handle, "vkCreateDevice"));
    const VkResult result = create(physical, below.info(), allocator, handle);
    if (result != VK_SUCCESS) {
        return result;
    }

    device->get_proc_addr = link.pfnNextGetDeviceProcAddr;
    const auto load = loader_for(device->get_proc_addr, *handle);
    load(device->destroy, "vkDestroyDevice");
    load(device->create_swapchain, "vkCreateSwapchainKHR");
    load(device->destroy_swapchain, "vkDestroySwapchainKHR");
    load(device->present, "vkQueuePresentKHR");
    devices->add(dispatch_key(*handle), std::move(device));
    return VK_SUCCESS;
}

void destroy_device(VkDevice handle, const VkAllocationCallbacks *allocator) {
    if (handle != VK_NULL_HANDLE) {
        devices->take(dispatch_key(handle)).mapped().destroy(handle, allocator);
    }
}

} // namespace wlfit::vulkan
