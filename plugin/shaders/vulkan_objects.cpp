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
                                      VkMemoryPropertyFlags properties, const void *next) {
    VkPhysicalDeviceMemoryProperties memory;
    vkGetPhysicalDeviceMemoryProperties(gpu.physical, &memory);
    for (uint32_t type = 0; type < memory.memoryTypeCount; ++type) {
        if ((needs.memoryTypeBits >> type & 1) != 0 &&
            (memory.memoryTypes[type].propertyFlags & properties) == properties) {
            return {gpu.device, vkAllocateMemory, vkFreeMemory,
                    VkMemoryAllocateInfo{.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                         .pNext = next,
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

VulkanCommands::VulkanCommands(const VulkanDevice &gpu)
    : gpu_(gpu), fence_(gpu.device, vkCreateFence, vkDestroyFence,
                        VkFenceCreateInfo{.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO}),
      pool_(gpu.device, vkCreateCommandPool, vkDestroyCommandPool,
            VkCommandPoolCreateInfo{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                    .queueFamilyIndex = gpu.queue_family}) {
    const VkCommandBufferAllocateInfo one{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                          .commandPool = pool_.get(),
                                          .commandBufferCount = 1};
    check(vkAllocateCommandBuffers(gpu.device, &one, &commands_));
}

VkCommandBuffer VulkanCommands::begin() {
    is_submitted_ = false;
    check(vkResetCommandPool(gpu_.device, pool_.get(), 0));
    check(vkResetFences(gpu_.device, 1, &fence_.get()));
    const VkCommandBufferBeginInfo once{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                        .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
    check(vkBeginCommandBuffer(commands_, &once));
    return commands_;
}

void VulkanCommands::submit() {
    check(vkEndCommandBuffer(commands_));
    VkQueue queue = VK_NULL_HANDLE;
    vkGetDeviceQueue(gpu_.device, gpu_.queue_family, 0, &queue);
    const VkSubmitInfo info{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                            .commandBufferCount = 1,
                            .pCommandBuffers = &commands_};
    check(vkQueueSubmit(queue, 1, &info, fence_.get()));
    is_submitted_ = true;
}

bool VulkanCommands::is_done(uint64_t nanoseconds) const {
    return !is_submitted_ ||
           vkWaitForFences(gpu_.device, 1, &fence_.get(), VK_TRUE, nanoseconds) != VK_TIMEOUT;
}

void barrier(VkCommandBuffer commands, const std::vector<VkImageMemoryBarrier> &images) {
    const VkMemoryBarrier memory{
        .sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
        .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
        .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
    };
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                         VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 1, &memory, 0, nullptr,
                         images.size(), images.data());
}

VkImageMemoryBarrier change(VkImage image, VkImageLayout from, VkImageLayout to) {
    return {
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
        .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
        .oldLayout = from,
        .newLayout = to,
        .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .image = image,
        .subresourceRange = whole_image,
    };
}

VkImageMemoryBarrier acquire(VkImage image, uint32_t queue_family) {
    VkImageMemoryBarrier it = change(image, VK_IMAGE_LAYOUT_GENERAL, VK_IMAGE_LAYOUT_GENERAL);
    it.srcQueueFamilyIndex = VK_QUEUE_FAMILY_FOREIGN_EXT;
    it.dstQueueFamilyIndex = queue_family;
    return it;
}

VkImageMemoryBarrier release(VkImage image, uint32_t queue_family) {
    VkImageMemoryBarrier it = acquire(image, queue_family);
    std::swap(it.srcQueueFamilyIndex, it.dstQueueFamilyIndex);
    return it;
}

} // namespace wlfit::shaders
