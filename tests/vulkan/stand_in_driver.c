/*
 * A layer that makes lavapipe look like a driver that has VK_EXT_swapchain_maintenance1 only under
 * the name in STAND_IN_EXTENSION. It leaves the types in the last swapchain's pNext chain in
 * STAND_IN_CHAIN. It serves one instance and one device at a time.
 */
#include <vulkan/vk_layer.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char real_name[] = VK_EXT_SWAPCHAIN_MAINTENANCE_1_EXTENSION_NAME;

static PFN_vkGetInstanceProcAddr instance_below;
static PFN_vkGetDeviceProcAddr device_below;
static PFN_vkEnumerateDeviceExtensionProperties enumerate_below;
static PFN_vkCreateDevice create_device_below;

static const char *shown_name(void) {
    const char *name = getenv("STAND_IN_EXTENSION");
    return name ? name : real_name;
}

/* The loader's two create-infos begin alike. */
static void *link_info(const void *chain, VkStructureType type) {
    const VkLayerDeviceCreateInfo *info = chain;
    while (info->sType != type || info->function != VK_LAYER_LINK_INFO) {
        info = info->pNext;
    }
    return (void *)info;
}

static VkResult create_instance(const VkInstanceCreateInfo *info,
                                const VkAllocationCallbacks *allocator, VkInstance *instance) {
    VkLayerInstanceCreateInfo *link =
        link_info(info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
    instance_below = link->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    VkResult result =
        ((PFN_vkCreateInstance)instance_below(NULL, "vkCreateInstance"))(info, allocator, instance);
    if (result == VK_SUCCESS) {
        enumerate_below = (PFN_vkEnumerateDeviceExtensionProperties)instance_below(
            *instance, "vkEnumerateDeviceExtensionProperties");
        create_device_below = (PFN_vkCreateDevice)instance_below(*instance, "vkCreateDevice");
    }
    return result;
}

static VkResult enumerate(VkPhysicalDevice physical, const char *layer, uint32_t *count,
                          VkExtensionProperties *extensions) {
    VkResult result = enumerate_below(physical, layer, count, extensions);
    for (uint32_t i = 0; extensions && i < *count; i++) {
        if (strcmp(extensions[i].extensionName, real_name) == 0) {
            snprintf(extensions[i].extensionName, VK_MAX_EXTENSION_NAME_SIZE, "%s", shown_name());
        }
    }
    return result;
}

static VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                              const VkAllocationCallbacks *allocator, VkDevice *device) {
    const char *names[8];
    if (info->enabledExtensionCount > sizeof names / sizeof *names) {
        return VK_ERROR_TOO_MANY_OBJECTS;
    }
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++) {
        names[i] = info->ppEnabledExtensionNames[i];
        if (strcmp(names[i], shown_name()) == 0) {
            names[i] = real_name;
        } else if (strcmp(names[i], real_name) == 0) {
            return VK_ERROR_EXTENSION_NOT_PRESENT;
        }
    }
    VkDeviceCreateInfo renamed = *info;
    renamed.ppEnabledExtensionNames = names;
    VkLayerDeviceCreateInfo *link =
        link_info(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    device_below = link->u.pLayerInfo->pfnNextGetDeviceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    return create_device_below(physical, &renamed, allocator, device);
}

static VkResult create_swapchain(VkDevice device, const VkSwapchainCreateInfoKHR *info,
                                 const VkAllocationCallbacks *allocator, VkSwapchainKHR *made) {
    char types[128] = "";
    for (const VkBaseInStructure *node = info->pNext; node; node = node->pNext) {
        size_t used = strlen(types);
        snprintf(types + used, sizeof types - used, "%d ", node->sType);
    }
    setenv("STAND_IN_CHAIN", types, 1);
    return ((PFN_vkCreateSwapchainKHR)device_below(device, "vkCreateSwapchainKHR"))(
        device, info, allocator, made);
}

PFN_vkVoidFunction vkGetDeviceProcAddr(VkDevice device, const char *pName) {
    if (strcmp(pName, "vkCreateSwapchainKHR") == 0) {
        return (PFN_vkVoidFunction)create_swapchain;
    }
    return device_below(device, pName);
}

PFN_vkVoidFunction vkGetInstanceProcAddr(VkInstance instance, const char *pName) {
    if (strcmp(pName, "vkCreateInstance") == 0) {
        return (PFN_vkVoidFunction)create_instance;
    }
    if (strcmp(pName, "vkEnumerateDeviceExtensionProperties") == 0) {
        return (PFN_vkVoidFunction)enumerate;
    }
    if (strcmp(pName, "vkCreateDevice") == 0) {
        return (PFN_vkVoidFunction)create_device;
    }
    return instance ? instance_below(instance, pName) : NULL;
}
