// Draws a stretch with Vulkan: two compute passes, across and down, and a copy into an image.
#pragma once

#include "shaders/tap_table.hpp"
#include "shaders/vulkan_objects.hpp"

#include <memory>

namespace wlfit::shaders {

// Its work is ordered with all else on the queue, and only its destructor waits for the GPU.
// Throws VulkanError.
class VulkanFilter {
public:
    struct Job {
        // In the general layout and owned by the foreign queue family, as an idle dmabuf is.
        VkImage source;
        VkFormat source_format;
        const scaler::Axes &axes; // both fit a TapTable
        // R8G8B8A8, laid out for sampling.
        VkImage destination;
        PixelRect part;
        // Kept until the GPU is done, so that the two images are.
        std::shared_ptr<void> images;
    };

    explicit VulkanFilter(const VulkanDevice &gpu);
    ~VulkanFilter();
    VulkanFilter(const VulkanFilter &) = delete;
    VulkanFilter &operator=(const VulkanFilter &) = delete;

    void submit(const Job &job);
    // Lets go of what finished jobs kept.
    void collect();
    void free_buffer() { pixels_.reset(); }

private:
    struct Submission;

    Submission &idle_submission();
    void bind(Submission &submission, const Job &job, const TapTable &across, const TapTable &down);
    void record(const Submission &submission, const Job &job, const TapTable &across,
                const TapTable &down) const;

    VulkanDevice gpu_;
    VkQueue queue_ = VK_NULL_HANDLE;
    VkDeviceSize max_buffer_bytes_ = 0;
    Owned<VkSampler> sampler_;
    Owned<VkDescriptorSetLayout> set_layout_;
    Owned<VkPipelineLayout> layout_;
    Owned<VkPipeline> pipeline_;
    std::shared_ptr<VulkanBuffer> pixels_;
    std::vector<std::unique_ptr<Submission>> submissions_;
};

} // namespace wlfit::shaders
