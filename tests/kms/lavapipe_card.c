// Preloaded into a host, so that wlroots' Vulkan renderer takes Mesa's software drivers. It says
// which DRM node they use, that their buffers are linear and that YUYV can be filtered, and lets
// one write to the other's. It also counts waits for the GPU.
#include "planes/probe.h"
#include "support/next.h"

#include <drm_fourcc.h>
#include <fcntl.h>
#include <gbm.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <xf86drm.h>

#include <vulkan/vulkan.h>

VkResult vkEnumerateDeviceExtensionProperties(VkPhysicalDevice physicalDevice,
                                              const char *pLayerName, uint32_t *pPropertyCount,
                                              VkExtensionProperties *pProperties) {
    const uint32_t room = pProperties ? *pPropertyCount : UINT32_MAX;
    const VkResult result = NEXT(vkEnumerateDeviceExtensionProperties)(physicalDevice, pLayerName,
                                                                       pPropertyCount, pProperties);
    if (result != VK_SUCCESS || pLayerName || *pPropertyCount == room) {
        return result;
    }
    if (pProperties) {
        pProperties[*pPropertyCount] =
            (VkExtensionProperties){VK_EXT_PHYSICAL_DEVICE_DRM_EXTENSION_NAME, 1};
    }
    ++*pPropertyCount;
    return result;
}

void vkGetPhysicalDeviceProperties2(VkPhysicalDevice physicalDevice,
                                    VkPhysicalDeviceProperties2 *pProperties) {
    NEXT(vkGetPhysicalDeviceProperties2)(physicalDevice, pProperties);
    const char *path = getenv("WLR_DRM_DEVICES");
    struct stat card;
    if (!path || stat(path, &card) != 0) {
        abort();
    }
    for (VkBaseOutStructure *each = pProperties->pNext; each; each = each->pNext) {
        if (each->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRM_PROPERTIES_EXT) {
            VkPhysicalDeviceDrmPropertiesEXT *drm = (VkPhysicalDeviceDrmPropertiesEXT *)each;
            drm->hasPrimary = VK_TRUE;
            drm->primaryMajor = major(card.st_rdev);
            drm->primaryMinor = minor(card.st_rdev);
        }
    }
}

void vkGetPhysicalDeviceFormatProperties2(VkPhysicalDevice physicalDevice, VkFormat format,
                                          VkFormatProperties2 *pFormatProperties) {
    NEXT(vkGetPhysicalDeviceFormatProperties2)(physicalDevice, format, pFormatProperties);
    const VkDrmFormatModifierPropertiesListEXT *list = pFormatProperties->pNext;
    if (format == VK_FORMAT_G8B8G8R8_422_UNORM && list &&
        list->sType == VK_STRUCTURE_TYPE_DRM_FORMAT_MODIFIER_PROPERTIES_LIST_EXT &&
        list->pDrmFormatModifierProperties) {
        list->pDrmFormatModifierProperties->drmFormatModifierTilingFeatures |=
            VK_FORMAT_FEATURE_SAMPLED_IMAGE_YCBCR_CONVERSION_LINEAR_FILTER_BIT;
    }
}

VkResult vkQueueWaitIdle(VkQueue queue) {
    probe_file()->counts.waits_for_gpu++;
    return NEXT(vkQueueWaitIdle)(queue);
}

VkResult vkWaitForFences(VkDevice device, uint32_t fenceCount, const VkFence *pFences,
                         VkBool32 waitAll, uint64_t timeout) {
    probe_file()->counts.waits_for_gpu +=
        timeout > 0 && vkGetFenceStatus(device, *pFences) == VK_NOT_READY;
    return NEXT(vkWaitForFences)(device, fenceCount, pFences, waitAll, timeout);
}

uint64_t gbm_bo_get_modifier(struct gbm_bo *bo) {
    const uint64_t modifier = NEXT(gbm_bo_get_modifier)(bo);
    return modifier == DRM_FORMAT_MOD_INVALID ? DRM_FORMAT_MOD_LINEAR : modifier;
}

int drmPrimeHandleToFD(int fd, uint32_t handle, uint32_t flags, int *prime_fd) {
    return NEXT(drmPrimeHandleToFD)(fd, handle, flags | DRM_RDWR, prime_fd);
}
