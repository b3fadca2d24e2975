// Draws a stretch with Vulkan: one compute pass, in which each tile is scaled across into shared
// memory and then down into the image. To shrink down by more than two it takes two passes.
#pragma once

#include "shaders/tap_table.hpp"
#include "shaders/vulkan_objects.hpp"

#include <memory>

namespace wlfit::shaders {

// Its work is ordered with all else on the queue, and only wait() and its destructor wait for the
// GPU. Throws VulkanError.
class VulkanFilter {
public:
    struct Source {
        VkImage image = VK_NULL_HANDLE;
        VkFormat format = VK_FORMAT_UNDEFINED;
        bool has_alpha = true;
        bool is_dmabuf = true; // else it is the queue's own, and laid out for sampling
    };
    struct Job {
        Source source;
        const scaler::Axes &axes; // both fit a TapTable
        VkImage destination;      // a VulkanImage, at rest as a dmabuf is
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
    void wait() const;
    void free_buffer() { lines_.reset(); }

private:
    struct Submission;

    Submission &idle_submission();
    void bind(Submission &submission, const Job &job, const TapTable &across, const TapTable &down);
    void record(Submission &submission, const Job &job, const TapTable &across,
                const TapTable &down) const;

    VulkanDevice gpu_;
    VkDeviceSize max_buffer_bytes_ = 0;
    Owned<VkSampler> sampler_;
    Owned<VkDescriptorSetLayout> set_layout_;
    Owned<VkPipelineLayout> layout_;
    Owned<VkPipeline> pipeline_;
    std::shared_ptr<VulkanBuffer> lines_;
    std::vector<std::unique_ptr<Submission>> submissions_;
};

} // namespace wlfit::shaders
