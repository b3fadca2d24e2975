// An R8G8B8A8 image that a shader can write.
#pragma once

#include "geometry/space.hpp"
#include "shaders/vulkan_objects.hpp"

#include <span>
#include <vector>

namespace wlfit::shaders {

class VulkanImage {
public:
    static constexpr VkFormat format = VK_FORMAT_R8G8B8A8_UNORM;

    // All its planes lie in one file, which stays the caller's.
    struct Dmabuf {
        int file;
        uint64_t modifier;
        std::vector<VkSubresourceLayout> planes;
    };
    static bool can_import(const VulkanDevice &gpu, uint64_t modifier);

    // In memory of its own. It can also be sampled and copied.
    VulkanImage(const VulkanDevice &gpu, PixelSize size);
    VulkanImage(const VulkanDevice &gpu, PixelSize size, const Dmabuf &dmabuf);

    VkImage get() const { return image_.get(); }

    // For an image in memory of its own. Each records a copy of all its pixels, and leaves it or
    // finds it as an idle dmabuf is: in the general layout, and with the foreign queue family.
    void upload(VkCommandBuffer commands, const VulkanBuffer &from) const;
    void download(VkCommandBuffer commands, const VulkanBuffer &to) const;

private:
    VkBufferImageCopy whole_copy() const;

    uint32_t queue_family_;
    VkExtent3D extent_;
    Owned<VkDeviceMemory> memory_;
    Owned<VkImage> image_;
};

} // namespace wlfit::shaders
