#include "shaders/vulkan_filter.hpp"

#include "shaders/vulkan_comp.h"

#include <optional>

namespace wlfit::shaders {
namespace {

// A client can stall the queue with a fence. Far more than a few frames of windows ever need.
constexpr size_t most_submissions = 256;

// As vulkan.comp has them.
constexpr int32_t group_width = 16;
constexpr int32_t group_height = 4;
struct PassConstants {
    int32_t width;
    int32_t height;
    int32_t first_tap;
    int32_t first_line;
    int32_t table_start;
    int32_t table_rows;
    int32_t last_tap;
    int32_t out_start;
    VkBool32 is_down;
    VkBool32 is_swapped;
    VkBool32 is_detail;
};

bool can_compute(const VulkanDevice &gpu) {
    uint32_t count = gpu.queue_family + 1;
    std::vector<VkQueueFamilyProperties> families(count);
    vkGetPhysicalDeviceQueueFamilyProperties(gpu.physical, &count, families.data());
    return (families.back().queueFlags & VK_QUEUE_COMPUTE_BIT) != 0;
}

Owned<VkPipeline> create_pipeline(VkDevice device, VkPipelineLayout layout) {
    const Owned<VkShaderModule> module(
        device, vkCreateShaderModule, vkDestroyShaderModule,
        VkShaderModuleCreateInfo{.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                 .codeSize = sizeof vulkan_comp,
                                 .pCode = vulkan_comp});
    const VkComputePipelineCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .stage = {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                  .stage = VK_SHADER_STAGE_COMPUTE_BIT,
                  .module = module.get(),
                  .pName = "main"},
        .layout = layout,
    };
    VkPipeline pipeline = VK_NULL_HANDLE;
    check(vkCreateComputePipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline));
    return {device, pipeline, vkDestroyPipeline};
}

} // namespace

struct VulkanFilter::Submission {
    Submission(VkDevice device, uint32_t queue_family, VkDescriptorSetLayout layout);

    Owned<VkFence> done;
    Owned<VkCommandPool> command_pool;
    Owned<VkDescriptorPool> descriptor_pool;
    VkCommandBuffer commands = VK_NULL_HANDLE;
    VkDescriptorSet descriptors = VK_NULL_HANDLE;
    std::optional<VulkanBuffer> tables;

    bool pending = false;
    std::shared_ptr<void> images;
    std::shared_ptr<VulkanBuffer> pixels;
    Owned<VkImageView> source;
};

VulkanFilter::Submission::Submission(VkDevice device, uint32_t queue_family,
                                     VkDescriptorSetLayout layout)
    : done(device, vkCreateFence, vkDestroyFence,
           VkFenceCreateInfo{.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO}),
      command_pool(device, vkCreateCommandPool, vkDestroyCommandPool,
                   VkCommandPoolCreateInfo{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                           .queueFamilyIndex = queue_family}) {
    const VkDescriptorPoolSize sizes[]{{VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1},
                                       {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 2}};
    descriptor_pool = {
        device, vkCreateDescriptorPool, vkDestroyDescriptorPool,
        VkDescriptorPoolCreateInfo{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                   .maxSets = 1,
                                   .poolSizeCount = std::size(sizes),
                                   .pPoolSizes = sizes}};
    const VkDescriptorSetAllocateInfo set{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                          .descriptorPool = descriptor_pool.get(),
                                          .descriptorSetCount = 1,
                                          .pSetLayouts = &layout};
    check(vkAllocateDescriptorSets(device, &set, &descriptors));
    const VkCommandBufferAllocateInfo buffer{.sType =
                                                 VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                             .commandPool = command_pool.get(),
                                             .commandBufferCount = 1};
    check(vkAllocateCommandBuffers(device, &buffer, &commands));
}

VulkanFilter::VulkanFilter(const VulkanDevice &gpu)
    : gpu_(gpu), sampler_(gpu.device, vkCreateSampler, vkDestroySampler,
                          VkSamplerCreateInfo{.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO}) {
    if (!can_compute(gpu)) {
        throw VulkanError("the renderer's queue runs no compute shaders");
    }
    vkGetDeviceQueue(gpu.device, gpu.queue_family, 0, &queue_);
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(gpu.physical, &properties);
    max_buffer_bytes_ = properties.limits.maxStorageBufferRange;

    constexpr VkShaderStageFlags stage = VK_SHADER_STAGE_COMPUTE_BIT;
    const VkDescriptorSetLayoutBinding bindings[]{
        {0, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1, stage, &sampler_.get()},
        {1, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, stage},
        {2, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, stage},
    };
    set_layout_ = {gpu.device, vkCreateDescriptorSetLayout, vkDestroyDescriptorSetLayout,
                   VkDescriptorSetLayoutCreateInfo{
                       .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                       .bindingCount = std::size(bindings),
                       .pBindings = bindings}};
    const VkPushConstantRange constants{stage, 0, sizeof(PassConstants)};
    layout_ = {gpu.device, vkCreatePipelineLayout, vkDestroyPipelineLayout,
               VkPipelineLayoutCreateInfo{.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                          .setLayoutCount = 1,
                                          .pSetLayouts = &set_layout_.get(),
                                          .pushConstantRangeCount = 1,
                                          .pPushConstantRanges = &constants}};
    pipeline_ = create_pipeline(gpu.device, layout_.get());
}

VulkanFilter::~VulkanFilter() {
    for (const auto &submission : submissions_) {
        if (submission->pending) {
            vkWaitForFences(gpu_.device, 1, &submission->done.get(), VK_TRUE, UINT64_MAX);
        }
    }
}

void VulkanFilter::collect() {
    for (const auto &each : submissions_) {
        if (!each->pending || vkGetFenceStatus(gpu_.device, each->done.get()) != VK_NOT_READY) {
            each->pending = false;
            each->source = {};
            each->pixels.reset();
            each->images.reset();
        }
    }
}

VulkanFilter::Submission &VulkanFilter::idle_submission() {
    collect();
    for (const auto &each : submissions_) {
        if (!each->pending) {
            return *each;
        }
    }
    if (submissions_.size() == most_submissions) {
        throw VulkanError("the GPU has fallen behind");
    }
    return *submissions_.emplace_back(
        std::make_unique<Submission>(gpu_.device, gpu_.queue_family, set_layout_.get()));
}

void VulkanFilter::submit(const Job &job) {
    const TapTable across(job.axes.across, {job.part.x, job.part.width});
    const TapTable down(job.axes.down, {job.part.y, job.part.height});
    Submission &submission = idle_submission();
    check(vkResetCommandPool(gpu_.device, submission.command_pool.get(), 0));
    check(vkResetFences(gpu_.device, 1, &submission.done.get()));
    bind(submission, job, across, down);
    record(submission, job, across, down);
    const VkSubmitInfo info{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                            .commandBufferCount = 1,
                            .pCommandBuffers = &submission.commands};
    check(vkQueueSubmit(queue_, 1, &info, submission.done.get()));
    submission.pending = true;
}

void VulkanFilter::bind(Submission &submission, const Job &job, const TapTable &across,
                        const TapTable &down) {
    const VkDeviceSize pixel_bytes = 4 * across.columns * (down.footprint.count() + down.columns);
    if (pixel_bytes > max_buffer_bytes_) {
        throw VulkanError("the picture is too large for the GPU's buffers");
    }
    if (!pixels_ || pixels_->size() < pixel_bytes) {
        pixels_ = std::make_shared<VulkanBuffer>(gpu_, pixel_bytes, false);
    }
    const VkDeviceSize table_bytes = across.bytes.size() + down.bytes.size();
    VulkanBuffer &tables = submission.tables && submission.tables->size() >= table_bytes
                               ? *submission.tables
                               : submission.tables.emplace(gpu_, table_bytes, true);
    std::ranges::copy(down.bytes, std::ranges::copy(across.bytes, tables.data()).out);

    submission.images = job.images;
    submission.pixels = pixels_;
    submission.source = {gpu_.device, vkCreateImageView, vkDestroyImageView,
                         VkImageViewCreateInfo{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                               .image = job.source,
                                               .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                               .format = job.source_format,
                                               .subresourceRange = whole_image}};

    const VkDescriptorImageInfo image{.imageView = submission.source.get(),
                                      .imageLayout = VK_IMAGE_LAYOUT_GENERAL};
    const VkDescriptorBufferInfo buffers[]{{tables.get(), 0, VK_WHOLE_SIZE},
                                           {pixels_->get(), 0, VK_WHOLE_SIZE}};
    const VkWriteDescriptorSet writes[]{
        {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
         .dstSet = submission.descriptors,
         .descriptorCount = 1,
         .descriptorType = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
         .pImageInfo = &image},
        {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
         .dstSet = submission.descriptors,
         .dstBinding = 1,
         .descriptorCount = std::size(buffers),
         .descriptorType = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
         .pBufferInfo = buffers},
    };
    vkUpdateDescriptorSets(gpu_.device, std::size(writes), writes, 0, nullptr);
}

void VulkanFilter::record(const Submission &submission, const Job &job, const TapTable &across,
                          const TapTable &down) const {
    VkCommandBuffer commands = submission.commands;
    const VkCommandBufferBeginInfo begin{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                         .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
    check(vkBeginCommandBuffer(commands, &begin));
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline_.get());
    vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_COMPUTE, layout_.get(), 0, 1,
                            &submission.descriptors, 0, nullptr);

    const int32_t width = clamp_to_int32(job.part.width);
    const int32_t height = clamp_to_int32(job.part.height);
    const int32_t lines = clamp_to_int32(down.footprint.length);
    const auto dispatch = [&](const TapTable &table, bool is_down) {
        const PassConstants pass{
            .width = width,
            .height = is_down ? height : lines,
            .first_tap = clamp_to_int32(across.footprint.start),
            .first_line = clamp_to_int32(down.footprint.start),
            .table_start = is_down ? static_cast<int32_t>(across.bytes.size() / 4) : 0,
            .table_rows = static_cast<int32_t>(table.rows),
            .last_tap = clamp_to_int32(table.footprint.length - 1),
            .out_start = is_down ? width * lines : 0,
            .is_down = static_cast<VkBool32>(is_down),
            .is_swapped = static_cast<VkBool32>(job.axes.swapped),
            .is_detail = static_cast<VkBool32>(table.detail),
        };
        vkCmdPushConstants(commands, layout_.get(), VK_SHADER_STAGE_COMPUTE_BIT, 0, sizeof pass,
                           &pass);
        vkCmdDispatch(commands, (pass.width + group_width - 1) / group_width,
                      (pass.height + group_height - 1) / group_height, 1);
    };

    constexpr VkImageLayout general = VK_IMAGE_LAYOUT_GENERAL;
    constexpr VkImageLayout sampled = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    constexpr VkImageLayout written = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    constexpr uint32_t foreign = VK_QUEUE_FAMILY_FOREIGN_EXT;
    barrier(commands, {change(job.source, general, general, foreign, gpu_.queue_family)});
    dispatch(across, false);
    barrier(commands, {});
    dispatch(down, true);
    barrier(commands, {change(job.source, general, general, gpu_.queue_family, foreign),
                       change(job.destination, sampled, written)});
    const VkBufferImageCopy copy{
        .bufferOffset = VkDeviceSize{4} * width * lines,
        .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
        .imageOffset = {clamp_to_int32(job.part.x), clamp_to_int32(job.part.y), 0},
        .imageExtent = {static_cast<uint32_t>(width), static_cast<uint32_t>(height), 1},
    };
    vkCmdCopyBufferToImage(commands, pixels_->get(), job.destination, written, 1, &copy);
    barrier(commands, {change(job.destination, written, sampled)});
    check(vkEndCommandBuffer(commands));
}

} // namespace wlfit::shaders
