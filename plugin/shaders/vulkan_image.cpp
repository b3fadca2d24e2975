#include "shaders/vulkan_image.hpp"

#include <fcntl.h>
#include <unistd.h>

namespace wlfit::shaders {
namespace {

constexpr auto dmabuf_handle = VK_EXTERNAL_MEMORY_HANDLE_TYPE_DMA_BUF_BIT_EXT;
constexpr VkImageLayout general = VK_IMAGE_LAYOUT_GENERAL;

VkExtent3D extent_of(PixelSize size) {
    return {static_cast<uint32_t>(size.width), static_cast<uint32_t>(size.height), 1};
}

// With a `next`, it is a dmabuf's.
Owned<VkImage> create_image(VkDevice device, VkExtent3D extent, const void *next) {
    constexpr VkImageUsageFlags own_usage = VK_IMAGE_USAGE_SAMPLED_BIT |
                                            VK_IMAGE_USAGE_TRANSFER_SRC_BIT |
                                            VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    return {device, vkCreateImage, vkDestroyImage,
            VkImageCreateInfo{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                              .pNext = next,
                              .imageType = VK_IMAGE_TYPE_2D,
                              .format = VulkanImage::format,
                              .extent = extent,
                              .mipLevels = 1,
                              .arrayLayers = 1,
                              .samples = VK_SAMPLE_COUNT_1_BIT,
                              .tiling = next != nullptr ? VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT
                                                        : VK_IMAGE_TILING_OPTIMAL,
                              .usage = VK_IMAGE_USAGE_STORAGE_BIT | (next ? 0 : own_usage)}};
}

bool lists_storage_for(const VulkanDevice &gpu, uint64_t modifier) {
    VkDrmFormatModifierPropertiesListEXT list{
        .sType = VK_STRUCTURE_TYPE_DRM_FORMAT_MODIFIER_PROPERTIES_LIST_EXT};
    VkFormatProperties2 properties{.sType = VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_2, .pNext = &list};
    vkGetPhysicalDeviceFormatProperties2(gpu.physical, VulkanImage::format, &properties);
    std::vector<VkDrmFormatModifierPropertiesEXT> all(list.drmFormatModifierCount);
    list.pDrmFormatModifierProperties = all.data();
    vkGetPhysicalDeviceFormatProperties2(gpu.physical, VulkanImage::format, &properties);
    return std::ranges::any_of(all, [&](const VkDrmFormatModifierPropertiesEXT &each) {
        return each.drmFormatModifier == modifier &&
               (each.drmFormatModifierTilingFeatures & VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT) != 0;
    });
}

} // namespace

bool VulkanImage::can_import(const VulkanDevice &gpu, uint64_t modifier) {
    const VkPhysicalDeviceImageDrmFormatModifierInfoEXT tiling{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_DRM_FORMAT_MODIFIER_INFO_EXT,
        .drmFormatModifier = modifier};
    const VkPhysicalDeviceExternalImageFormatInfo external{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_IMAGE_FORMAT_INFO,
        .pNext = &tiling,
        .handleType = dmabuf_handle};
    const VkPhysicalDeviceImageFormatInfo2 image{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_FORMAT_INFO_2,
        .pNext = &external,
        .format = format,
        .type = VK_IMAGE_TYPE_2D,
        .tiling = VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT,
        .usage = VK_IMAGE_USAGE_STORAGE_BIT};
    VkExternalImageFormatProperties memory{.sType =
                                               VK_STRUCTURE_TYPE_EXTERNAL_IMAGE_FORMAT_PROPERTIES};
    VkImageFormatProperties2 properties{.sType = VK_STRUCTURE_TYPE_IMAGE_FORMAT_PROPERTIES_2,
                                        .pNext = &memory};
    return lists_storage_for(gpu, modifier) &&
           vkGetPhysicalDeviceImageFormatProperties2(gpu.physical, &image, &properties) ==
               VK_SUCCESS &&
           (memory.externalMemoryProperties.externalMemoryFeatures &
            VK_EXTERNAL_MEMORY_FEATURE_IMPORTABLE_BIT) != 0;
}

VulkanImage::VulkanImage(const VulkanDevice &gpu, PixelSize size)
    : queue_family_(gpu.queue_family), extent_(extent_of(size)),
      image_(create_image(gpu.device, extent_, nullptr)) {
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(gpu.device, get(), &needs);
    memory_ = allocate_memory(gpu, needs, 0);
    check(vkBindImageMemory(gpu.device, get(), memory_.get(), 0));
}

VulkanImage::VulkanImage(const VulkanDevice &gpu, PixelSize size, const Dmabuf &dmabuf)
    : queue_family_(gpu.queue_family), extent_(extent_of(size)) {
    const VkImageDrmFormatModifierExplicitCreateInfoEXT tiling{
        .sType = VK_STRUCTURE_TYPE_IMAGE_DRM_FORMAT_MODIFIER_EXPLICIT_CREATE_INFO_EXT,
        .drmFormatModifier = dmabuf.modifier,
        .drmFormatModifierPlaneCount = static_cast<uint32_t>(dmabuf.planes.size()),
        .pPlaneLayouts = dmabuf.planes.data()};
    const VkExternalMemoryImageCreateInfo external{
        .sType = VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_IMAGE_CREATE_INFO,
        .pNext = &tiling,
        .handleTypes = dmabuf_handle};
    image_ = create_image(gpu.device, extent_, &external);

    VkMemoryFdPropertiesKHR allowed{.sType = VK_STRUCTURE_TYPE_MEMORY_FD_PROPERTIES_KHR};
    check(reinterpret_cast<PFN_vkGetMemoryFdPropertiesKHR>(
        vkGetDeviceProcAddr(gpu.device, "vkGetMemoryFdPropertiesKHR"))(gpu.device, dmabuf_handle,
                                                                       dmabuf.file, &allowed));
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(gpu.device, get(), &needs);
    needs.memoryTypeBits &= allowed.memoryTypeBits;

    const VkMemoryDedicatedAllocateInfo dedicated{
        .sType = VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO, .image = get()};
    const VkImportMemoryFdInfoKHR import{.sType = VK_STRUCTURE_TYPE_IMPORT_MEMORY_FD_INFO_KHR,
                                         .pNext = &dedicated,
                                         .handleType = dmabuf_handle,
                                         .fd = fcntl(dmabuf.file, F_DUPFD_CLOEXEC, 0)};
    if (import.fd < 0) {
        throw VulkanError("the compositor has too many files open");
    }
    try {
        memory_ = allocate_memory(gpu, needs, 0, &import);
    } catch (const VulkanError &) {
        close(import.fd); // the driver takes it only if it succeeds
        throw;
    }
    check(vkBindImageMemory(gpu.device, get(), memory_.get(), 0));
}

void VulkanImage::upload(VkCommandBuffer commands, const VulkanBuffer &from) const {
    const VkBufferImageCopy copy = whole_copy();
    barrier(commands, {change(get(), VK_IMAGE_LAYOUT_UNDEFINED, general)});
    vkCmdCopyBufferToImage(commands, from.get(), get(), general, 1, &copy);
    barrier(commands, {release(get(), queue_family_)});
}

void VulkanImage::download(VkCommandBuffer commands, const VulkanBuffer &to) const {
    const VkBufferImageCopy copy = whole_copy();
    barrier(commands, {acquire(get(), queue_family_)});
    vkCmdCopyImageToBuffer(commands, get(), general, to.get(), 1, &copy);
    const VkMemoryBarrier for_host{.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                                   .srcAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
                                   .dstAccessMask = VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0, 1,
                         &for_host, 0, nullptr, 0, nullptr);
    barrier(commands, {release(get(), queue_family_)});
}

VkBufferImageCopy VulkanImage::whole_copy() const {
    return {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1}, .imageExtent = extent_};
}

} // namespace wlfit::shaders
