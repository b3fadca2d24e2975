#include "shaders/vulkan_filter.hpp"

#include "shaders/vulkan_comp.h"
#include "shaders/vulkan_image.hpp"

#include <optional>

namespace wlfit::shaders {
namespace {

// A client can stall the queue with a fence. Far more than a few frames of windows ever need.
constexpr size_t most_submissions = 256;

// As vulkan.comp has them.
constexpr int32_t tile = 32;
struct alignas(32) AxisConstants {
    int32_t table_start;
    int32_t table_rows;
    int32_t first_tap;
    int32_t last_tap;
    int32_t size;
    int32_t start;
    VkBool32 is_detail;
};
enum class Work : int32_t { across_only, down_only, both };
struct PassConstants {
    AxisConstants across;
    AxisConstants down;
    Work work;
    VkBool32 is_swapped;
};

AxisConstants constants_of(const TapTable &table, size_t bytes_before, int64_t start) {
    return {static_cast<int32_t>(bytes_before / 4), static_cast<int32_t>(table.rows),
            clamp_to_int32(table.footprint.start),  clamp_to_int32(table.footprint.length - 1),
            static_cast<int32_t>(table.columns),    clamp_to_int32(start),
            static_cast<VkBool32>(table.detail)};
}

bool takes_one_pass(const scaler::Axes &axes) {
    return axes.down.taps() != scaler::Axis::Taps::many;
}

Owned<VkImageView> create_view(VkDevice device, VkImage image, VkFormat format, bool has_alpha) {
    return {device, vkCreateImageView, vkDestroyImageView,
            VkImageViewCreateInfo{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                  .image = image,
                                  .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                  .format = format,
                                  .components = {.a = has_alpha ? VK_COMPONENT_SWIZZLE_IDENTITY
                                                                : VK_COMPONENT_SWIZZLE_ONE},
                                  .subresourceRange = whole_image}};
}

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
    Submission(const VulkanDevice &gpu, VkDescriptorSetLayout layout);

    Owned<VkDescriptorPool> descriptor_pool;
    VkDescriptorSet descriptors = VK_NULL_HANDLE;
    std::optional<VulkanBuffer> tables;

    // What a job keeps while it is pending.
    struct Held {
        std::shared_ptr<void> images;
        std::shared_ptr<VulkanBuffer> lines;
        Owned<VkImageView> source;
        Owned<VkImageView> destination;
    };
    std::optional<Held> held;
    VulkanCommands commands; // last, to wait before the rest goes
};

VulkanFilter::Submission::Submission(const VulkanDevice &gpu, VkDescriptorSetLayout layout)
    : commands(gpu) {
    const VkDescriptorPoolSize sizes[]{{VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1},
                                       {VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, 1},
                                       {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 2}};
    descriptor_pool = {
        gpu.device, vkCreateDescriptorPool, vkDestroyDescriptorPool,
        VkDescriptorPoolCreateInfo{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                   .maxSets = 1,
                                   .poolSizeCount = std::size(sizes),
                                   .pPoolSizes = sizes}};
    const VkDescriptorSetAllocateInfo set{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                          .descriptorPool = descriptor_pool.get(),
                                          .descriptorSetCount = 1,
                                          .pSetLayouts = &layout};
    check(vkAllocateDescriptorSets(gpu.device, &set, &descriptors));
}

VulkanFilter::VulkanFilter(const VulkanDevice &gpu)
    : gpu_(gpu), sampler_(gpu.device, vkCreateSampler, vkDestroySampler,
                          VkSamplerCreateInfo{.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO}) {
    if (!can_compute(gpu)) {
        throw VulkanError("the renderer's queue runs no compute shaders");
    }
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(gpu.physical, &properties);
    max_buffer_bytes_ = properties.limits.maxStorageBufferRange;

    constexpr VkShaderStageFlags stage = VK_SHADER_STAGE_COMPUTE_BIT;
    const VkDescriptorSetLayoutBinding bindings[]{
        {0, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1, stage, &sampler_.get()},
        {1, VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, 1, stage},
        {2, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, stage},
        {3, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, stage},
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

VulkanFilter::~VulkanFilter() = default;

void VulkanFilter::collect() {
    for (const auto &each : submissions_) {
        if (each->held && each->commands.is_done()) {
            each->held.reset();
        }
    }
}

void VulkanFilter::wait() const {
    for (const auto &each : submissions_) {
        each->commands.is_done(UINT64_MAX);
    }
}

VulkanFilter::Submission &VulkanFilter::idle_submission() {
    collect();
    for (const auto &each : submissions_) {
        if (!each->held) {
            return *each;
        }
    }
    if (submissions_.size() == most_submissions) {
        throw VulkanError("the GPU has fallen behind");
    }
    return *submissions_.emplace_back(std::make_unique<Submission>(gpu_, set_layout_.get()));
}

void VulkanFilter::submit(const Job &job) {
    const TapTable across(job.axes.across, {job.part.x, job.part.width});
    const TapTable down(job.axes.down, {job.part.y, job.part.height});
    Submission &submission = idle_submission();
    bind(submission, job, across, down);
    record(submission, job, across, down);
    submission.commands.submit();
}

void VulkanFilter::bind(Submission &submission, const Job &job, const TapTable &across,
                        const TapTable &down) {
    // The shader needs the buffer even if it does not use it.
    const VkDeviceSize line_bytes =
        takes_one_pass(job.axes) ? 4 : 4 * across.columns * down.footprint.count();
    if (line_bytes > max_buffer_bytes_) {
        throw VulkanError("the picture is too large for the GPU's buffers");
    }
    if (!lines_ || lines_->size() < line_bytes) {
        lines_ = std::make_shared<VulkanBuffer>(gpu_, line_bytes, false);
    }
    const VkDeviceSize table_bytes = across.bytes.size() + down.bytes.size();
    VulkanBuffer &tables = submission.tables && submission.tables->size() >= table_bytes
                               ? *submission.tables
                               : submission.tables.emplace(gpu_, table_bytes, true);
    std::ranges::copy(down.bytes, std::ranges::copy(across.bytes, tables.data()).out);

    const Source &source = job.source;
    const Submission::Held &held = submission.held.emplace(Submission::Held{
        job.images, lines_, create_view(gpu_.device, source.image, source.format, source.has_alpha),
        create_view(gpu_.device, job.destination, VulkanImage::format, true)});

    const VkDescriptorImageInfo images[]{
        {.imageView = held.source.get(),
         .imageLayout =
             source.is_dmabuf ? VK_IMAGE_LAYOUT_GENERAL : VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL},
        {.imageView = held.destination.get(), .imageLayout = VK_IMAGE_LAYOUT_GENERAL}};
    const VkDescriptorBufferInfo buffers[]{{tables.get(), 0, VK_WHOLE_SIZE},
                                           {lines_->get(), 0, VK_WHOLE_SIZE}};
    const auto write = [&](uint32_t binding, VkDescriptorType type) {
        return VkWriteDescriptorSet{.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                    .dstSet = submission.descriptors,
                                    .dstBinding = binding,
                                    .descriptorCount = 1,
                                    .descriptorType = type,
                                    .pImageInfo = binding < 2 ? &images[binding] : nullptr,
                                    .pBufferInfo = binding < 2 ? nullptr : &buffers[binding - 2]};
    };
    const VkWriteDescriptorSet writes[]{write(0, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER),
                                        write(1, VK_DESCRIPTOR_TYPE_STORAGE_IMAGE),
                                        write(2, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER),
                                        write(3, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER)};
    vkUpdateDescriptorSets(gpu_.device, std::size(writes), writes, 0, nullptr);
}

void VulkanFilter::record(Submission &submission, const Job &job, const TapTable &across,
                          const TapTable &down) const {
    VkCommandBuffer commands = submission.commands.begin();
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline_.get());
    vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_COMPUTE, layout_.get(), 0, 1,
                            &submission.descriptors, 0, nullptr);
    const auto dispatch = [&](Work work, int64_t rows) {
        const PassConstants pass{constants_of(across, 0, job.part.x),
                                 constants_of(down, across.bytes.size(), job.part.y), work,
                                 static_cast<VkBool32>(job.axes.swapped)};
        vkCmdPushConstants(commands, layout_.get(), VK_SHADER_STAGE_COMPUTE_BIT, 0, sizeof pass,
                           &pass);
        vkCmdDispatch(commands, (job.part.width + tile - 1) / tile, (rows + tile - 1) / tile, 1);
    };
    const auto hand_over = [&](auto change) {
        std::vector images{change(job.destination, gpu_.queue_family)};
        if (job.source.is_dmabuf) {
            images.push_back(change(job.source.image, gpu_.queue_family));
        }
        barrier(commands, images);
    };

    hand_over(acquire);
    if (takes_one_pass(job.axes)) {
        dispatch(Work::both, job.part.height);
    } else {
        dispatch(Work::across_only, down.footprint.length);
        barrier(commands, {});
        dispatch(Work::down_only, job.part.height);
    }
    hand_over(release);
}

} // namespace wlfit::shaders
