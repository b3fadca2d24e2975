#include "shaders/vulkan_objects.hpp"

namespace wlfit::shaders {

void check(VkResult result) {
    switch (result) {
    case VK_SUCCESS:
        return;
    case VK_ERROR_OUT_OF_HOST_MEMORY:
    case VK_ERROR_OUT_OF_DEVICE_MEMORY:
        throw VulkanError("the GPU is out of memory");
    case VK_ERROR_DEVICE_LOST:
        throw VulkanError("the GPU was reset");
    default:
        throw VulkanError("the GPU's driver refused the shader or its buffers");
    }
}

Owned<VkDeviceMemory> allocate_memory(const VulkanDevice &gpu, const VkMemoryRequirements &needs,
                                      VkMemoryPropertyFlags properties) {
    VkPhysicalDeviceMemoryProperties memory;
    vkGetPhysicalDeviceMemoryProperties(gpu.physical, &memory);
    for (uint32_t type = 0; type < memory.memoryTypeCount; ++type) {
        if ((needs.memoryTypeBits >> type & 1) != 0 &&
            (memory.memoryTypes[type].propertyFlags & properties) == properties) {
            return {gpu.device, vkAllocateMemory, vkFreeMemory,
                    VkMemoryAllocateInfo{.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                         .allocationSize = needs.size,
                                         .memoryTypeIndex = type}};
        }
    }
    throw VulkanError("the GPU has no memory for the shader");
}

VulkanBuffer::VulkanBuffer(const VulkanDevice &gpu, VkDeviceSize size, bool mapped)
    : buffer_(gpu.device, vkCreateBuffer, vkDestroyBuffer,
              VkBufferCreateInfo{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                 .size = size,
                                 .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                                          VK_BUFFER_USAGE_TRANSFER_SRC_BIT |
                                          VK_BUFFER_USAGE_TRANSFER_DST_BIT}),
      size_(size) {
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(gpu.device, get(), &needs);
    memory_ = allocate_memory(gpu, needs,
                              mapped ? VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT |
                                           VK_MEMORY_PROPERTY_HOST_COHERENT_BIT
                                     : VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT);
    check(vkBindBufferMemory(gpu.device, get(), memory_.get(), 0));
    if (mapped) {
        check(vkMapMemory(gpu.device, memory_.get(), 0, size, 0, &data_));
    }
}

void barrier(VkCommandBuffer commands, std::initializer_list<VkImageMemoryBarrier> images) {
    const VkMemoryBarrier memory{
        .sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
        .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
        .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
    };
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                         VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 1, &memory, 0, nullptr,
                         images.size(), images.begin());
}

VkImageMemoryBarrier change(VkImage image, VkImageLayout from, VkImageLayout to,
                            uint32_t from_family, uint32_t to_family) {
    return {
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
        .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
        .oldLayout = from,
        .newLayout = to,
        .srcQueueFamilyIndex = from_family,
        .dstQueueFamilyIndex = to_family,
        .image = image,
        .subresourceRange = whole_image,
    };
}

} // namespace wlfit::shaders
