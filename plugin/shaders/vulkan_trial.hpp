// Has a Vulkan filter draw the known pictures, and reads them back.
#pragma once

#include "shaders/vulkan_filter.hpp"

#include <optional>

namespace wlfit::shaders {

// Its destructor waits for the GPU. Throws VulkanError.
class VulkanTrial {
public:
    VulkanTrial(const VulkanDevice &gpu, VulkanFilter &filter);

    // Whether they are right. Empty if the GPU has not got to them after this long, since a
    // client's fence can hold up the queue.
    std::optional<bool> result(uint64_t nanoseconds) const;

private:
    struct Case;

    std::vector<std::shared_ptr<Case>> cases_;
    VulkanCommands upload_;
    VulkanCommands download_;
};

} // namespace wlfit::shaders
