// Vulkan objects and barriers, on a device that is someone else's.
#pragma once

#include <vulkan/vulkan_core.h>

#include <exception>
#include <utility>
#include <vector>

namespace wlfit::shaders {

struct VulkanDevice {
    VkPhysicalDevice physical;
    VkDevice device;
    uint32_t queue_family; // of which the first queue is used
};

class VulkanError : public std::exception {
public:
    explicit VulkanError(const char *static_text) : text_(static_text) {}
    const char *what() const noexcept override { return text_; }

private:
    const char *text_;
};

// Throws VulkanError.
void check(VkResult result);

template <class Handle> class Owned {
public:
    using Destroy = void (*)(VkDevice, Handle, const VkAllocationCallbacks *);

    Owned() = default;
    Owned(VkDevice device, Handle handle, Destroy destroy)
        : device_(device), handle_(handle), destroy_(destroy) {}
    template <class Create, class Info>
    Owned(VkDevice device, Create create, Destroy destroy, const Info &info)
        : device_(device), destroy_(destroy) {
        check(create(device, &info, nullptr, &handle_));
    }
    Owned(Owned &&other) noexcept { *this = std::move(other); }
    Owned &operator=(Owned &&other) noexcept {
        std::swap(device_, other.device_);
        std::swap(handle_, other.handle_);
        std::swap(destroy_, other.destroy_);
        return *this;
    }
    ~Owned() {
        if (destroy_ != nullptr) {
            destroy_(device_, handle_, nullptr);
        }
    }

    const Handle &get() const { return handle_; }

private:
    VkDevice device_ = VK_NULL_HANDLE;
    Handle handle_ = VK_NULL_HANDLE;
    Destroy destroy_ = nullptr;
};

Owned<VkDeviceMemory> allocate_memory(const VulkanDevice &gpu, const VkMemoryRequirements &needs,
                                      VkMemoryPropertyFlags properties, const void *next = nullptr);

// For storage and for transfers.
class VulkanBuffer {
public:
    VulkanBuffer(const VulkanDevice &gpu, VkDeviceSize size, bool mapped);

    VkBuffer get() const { return buffer_.get(); }
    VkDeviceSize size() const { return size_; }
    uint8_t *data() const { return static_cast<uint8_t *>(data_); }

private:
    Owned<VkDeviceMemory> memory_;
    Owned<VkBuffer> buffer_;
    VkDeviceSize size_;
    void *data_ = nullptr;
};

// A command buffer that is recorded and run again and again. Its destructor waits for the GPU.
class VulkanCommands {
public:
    explicit VulkanCommands(const VulkanDevice &gpu);
    ~VulkanCommands() { is_done(UINT64_MAX); }
    VulkanCommands(const VulkanCommands &) = delete;
    VulkanCommands &operator=(const VulkanCommands &) = delete;

    // Once it is done.
    VkCommandBuffer begin();
    void submit();
    // Waits for that long at most. After a GPU reset everything is done.
    bool is_done(uint64_t nanoseconds = 0) const;

private:
    VulkanDevice gpu_;
    Owned<VkFence> fence_;
    Owned<VkCommandPool> pool_;
    VkCommandBuffer commands_ = VK_NULL_HANDLE;
    bool is_submitted_ = false;
};

inline constexpr VkImageSubresourceRange whole_image{VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};

// All that comes after waits for all that came before, whoever submitted it.
void barrier(VkCommandBuffer commands, const std::vector<VkImageMemoryBarrier> &images);
VkImageMemoryBarrier change(VkImage image, VkImageLayout from, VkImageLayout to);
// Of a dmabuf, which at rest is the foreign queue family's and in the general layout.
VkImageMemoryBarrier acquire(VkImage image, uint32_t queue_family);
VkImageMemoryBarrier release(VkImage image, uint32_t queue_family);

} // namespace wlfit::shaders
