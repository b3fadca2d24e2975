// The scaling that a swapchain asks for: reading it, checking it, and hiding it from the driver.
#pragma once

#include <vulkan/vulkan_core.h>

#include <cstddef>
#include <string>
#include <vector>

namespace wlfit::vulkan {

inline constexpr VkPresentGravityFlagsEXT every_gravity = VK_PRESENT_GRAVITY_MIN_BIT_EXT |
                                                          VK_PRESENT_GRAVITY_MAX_BIT_EXT |
                                                          VK_PRESENT_GRAVITY_CENTERED_BIT_EXT;

// Zero leaves the choice to the compositor.
struct Request {
    VkPresentScalingFlagsEXT scaling = 0;
    VkPresentGravityFlagsEXT gravity_x = 0;
    VkPresentGravityFlagsEXT gravity_y = 0;

    bool operator==(const Request &) const = default;
    bool empty() const { return *this == Request{}; }
};

Request request_in(const VkSwapchainCreateInfoKHR &info);

// One message for each valid-usage rule that the request in `info` breaks.
std::vector<std::string> broken_rules(const VkSwapchainCreateInfoKHR &info,
                                      VkPresentScalingFlagsEXT supported);

// A create-info without its scaling struct, which is invalid for a driver that reports no scaling.
// The program's chain is const, so the structs ahead of that one are copied. If one of them is of
// unknown size, the chain is kept whole: that costs less than dropping a struct.
class WithoutRequest {
public:
    explicit WithoutRequest(const VkSwapchainCreateInfoKHR &info);
    WithoutRequest(const WithoutRequest &) = delete;
    WithoutRequest &operator=(const WithoutRequest &) = delete;

    const VkSwapchainCreateInfoKHR *info() const { return &info_; }

private:
    VkSwapchainCreateInfoKHR info_;
    std::vector<std::vector<std::byte>> copies_;
};

} // namespace wlfit::vulkan
