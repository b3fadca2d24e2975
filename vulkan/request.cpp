#include "request.hpp"

#include "chain.hpp"

#include <bit>
#include <cstdio>

namespace wlfit::vulkan {
namespace {

const VkSwapchainPresentScalingCreateInfoEXT *scaling_in(const VkSwapchainCreateInfoKHR &info) {
    return find_input<VkSwapchainPresentScalingCreateInfoEXT>(
        info.pNext, VK_STRUCTURE_TYPE_SWAPCHAIN_PRESENT_SCALING_CREATE_INFO_EXT);
}

// Of the structs that extend VkSwapchainCreateInfoKHR outside Windows. Zero for any other.
size_t size_of(VkStructureType type) {
    switch (type) {
    case VK_STRUCTURE_TYPE_DEVICE_GROUP_SWAPCHAIN_CREATE_INFO_KHR:
        return sizeof(VkDeviceGroupSwapchainCreateInfoKHR);
    case VK_STRUCTURE_TYPE_IMAGE_COMPRESSION_CONTROL_EXT:
        return sizeof(VkImageCompressionControlEXT);
    case VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO:
        return sizeof(VkImageFormatListCreateInfo);
    case VK_STRUCTURE_TYPE_SWAPCHAIN_COUNTER_CREATE_INFO_EXT:
        return sizeof(VkSwapchainCounterCreateInfoEXT);
    case VK_STRUCTURE_TYPE_SWAPCHAIN_DISPLAY_NATIVE_HDR_CREATE_INFO_AMD:
        return sizeof(VkSwapchainDisplayNativeHdrCreateInfoAMD);
#ifdef VK_NV_low_latency2
    case VK_STRUCTURE_TYPE_SWAPCHAIN_LATENCY_CREATE_INFO_NV:
        return sizeof(VkSwapchainLatencyCreateInfoNV);
#endif
    case VK_STRUCTURE_TYPE_SWAPCHAIN_PRESENT_BARRIER_CREATE_INFO_NV:
        return sizeof(VkSwapchainPresentBarrierCreateInfoNV);
    case VK_STRUCTURE_TYPE_SWAPCHAIN_PRESENT_MODES_CREATE_INFO_EXT:
        return sizeof(VkSwapchainPresentModesCreateInfoEXT);
    default:
        return 0;
    }
}

// A member of the scaling struct, with the numbers of the rules on it.
struct Member {
    const char *name;
    VkFlags value;
    VkFlags supported;
    int one_bit_rule;
    int supported_rule;
    int listed_modes_rule;
};

std::string hexadecimal(VkFlags value) {
    char digits[11];
    snprintf(digits, sizeof digits, "0x%x", value);
    return digits;
}

std::string message(const Member &member, int rule, const std::string &fault) {
    return std::string("VUID-VkSwapchainPresentScalingCreateInfoEXT-") + member.name + "-0" +
           std::to_string(rule) + ": " + member.name + " is " + hexadecimal(member.value) + ", " +
           fault;
}

} // namespace

Request request_in(const VkSwapchainCreateInfoKHR &info) {
    const auto *scaling = scaling_in(info);
    if (scaling == nullptr) {
        return {};
    }
    return {scaling->scalingBehavior, scaling->presentGravityX, scaling->presentGravityY};
}

std::vector<std::string> broken_rules(const VkSwapchainCreateInfoKHR &info,
                                      VkPresentScalingFlagsEXT supported) {
    const Request request = request_in(info);
    const Member scaling{"scalingBehavior", request.scaling, supported, 7767, 7770, 7771};
    const Member x{"presentGravityX", request.gravity_x, every_gravity, 7768, 7772, 7773};
    const Member y{"presentGravityY", request.gravity_y, every_gravity, 7769, 7774, 7775};
    const bool lists_modes =
        find_input<VkSwapchainPresentModesCreateInfoEXT>(
            info.pNext, VK_STRUCTURE_TYPE_SWAPCHAIN_PRESENT_MODES_CREATE_INFO_EXT) != nullptr;

    std::vector<std::string> messages;
    if ((x.value == 0) != (y.value == 0)) {
        messages.push_back(
            message(x, x.value == 0 ? 7765 : 7766,
                    "but presentGravityY is " + hexadecimal(y.value) + "; set both or neither"));
    }
    for (const Member &member : {scaling, x, y}) {
        if (std::popcount(member.value) > 1) {
            messages.push_back(message(member, member.one_bit_rule, "which is more than one bit"));
        }
        if ((member.value & ~member.supported) == 0) {
            continue;
        }
        const std::string fault = "but the surface supports only " + hexadecimal(member.supported);
        messages.push_back(message(member, member.supported_rule, fault));
        if (lists_modes) {
            messages.push_back(
                message(member, member.listed_modes_rule, fault + " in each of pPresentModes"));
        }
    }
    return messages;
}

WithoutRequest::WithoutRequest(const VkSwapchainCreateInfoKHR &info) : info_(info) {
    const auto *scaling = scaling_in(info);
    if (scaling == nullptr) {
        return;
    }
    for (const auto *node = static_cast<const VkBaseInStructure *>(info.pNext);
         node->sType != scaling->sType; node = node->pNext) {
        const size_t size = size_of(node->sType);
        if (size == 0) {
            return;
        }
        const auto *bytes = reinterpret_cast<const std::byte *>(node);
        copies_.emplace_back(bytes, bytes + size);
    }
    auto *tail = reinterpret_cast<VkBaseInStructure *>(&info_);
    for (std::vector<std::byte> &copy : copies_) {
        auto *node = reinterpret_cast<VkBaseInStructure *>(copy.data());
        tail->pNext = node;
        tail = node;
    }
    tail->pNext = static_cast<const VkBaseInStructure *>(scaling->pNext);
}

} // namespace wlfit::vulkan
