// A Vulkan program for tests: it presents pictures, through the real loader and lavapipe.
#pragma once

#include "support/host.hpp"
#include "support/surfaces.hpp"

#include <vulkan/vulkan_core.h>

namespace wlfit::test {

inline constexpr std::initializer_list<Kind> kiosk_and_sway{Kind::kiosk, Kind::sway};
inline constexpr PixelSize screen{160, 120};
// With the nearest filter, pictures compare exactly.
inline Setup small_screen() {
    return {.output = screen, .flags = {"--filter", "nearest"}};
}

inline constexpr VkFlags one_to_one = VK_PRESENT_SCALING_ONE_TO_ONE_BIT_EXT;
inline constexpr VkFlags keep_aspect = VK_PRESENT_SCALING_ASPECT_RATIO_STRETCH_BIT_EXT;
inline constexpr VkFlags stretch = VK_PRESENT_SCALING_STRETCH_BIT_EXT;
inline constexpr VkFlags at_min = VK_PRESENT_GRAVITY_MIN_BIT_EXT;
inline constexpr VkFlags at_max = VK_PRESENT_GRAVITY_MAX_BIT_EXT;
inline constexpr VkFlags centered = VK_PRESENT_GRAVITY_CENTERED_BIT_EXT;

struct Scaling : VkSwapchainPresentScalingCreateInfoEXT {
    Scaling(VkFlags mode, VkFlags x = 0, VkFlags y = 0, const void *next = nullptr)
        : VkSwapchainPresentScalingCreateInfoEXT{
              VK_STRUCTURE_TYPE_SWAPCHAIN_PRESENT_SCALING_CREATE_INFO_EXT, next, mode, x, y} {}
};

void expect_success(VkResult result, Where where = Where::current());

// Changes this process's environment for a while. An empty value removes the variable.
class Variables {
public:
    explicit Variables(const Environment &changes);
    ~Variables();
    Variables(const Variables &) = delete;
    Variables &operator=(const Variables &) = delete;

private:
    Environment before_;
};

// Runs its steps backwards when it goes.
class Cleanup {
public:
    Cleanup() = default;
    ~Cleanup();
    Cleanup(const Cleanup &) = delete;
    Cleanup &operator=(const Cleanup &) = delete;

    void add(std::function<void()> step) { steps_.push_back(std::move(step)); }

private:
    std::vector<std::function<void()>> steps_;
};

struct GpuSetup {
    std::string spelling = "EXT";
    std::vector<const char *> layers; // explicit ones, from the program downward
};

class Gpu {
public:
    explicit Gpu(const GpuSetup &setup = {});

    // Each lasts as long as this does, and Mesa needs the connection to last longer.
    VkSurfaceKHR surface_for(const Surface &window);
    VkSurfaceKHR headless_surface();
    VkSurfaceKHR adopt(VkSurfaceKHR surface);

    bool has_extension(const std::string &name) const;
    // What the validation layer reported, warnings included.
    std::string complaints;

    VkInstance instance{};
    VkPhysicalDevice physical{};

private:
    Cleanup cleanup_;
};

class Device {
public:
    // With swapchain_maintenance1 in this spelling.
    explicit Device(Gpu &gpu, const std::string &spelling = "EXT");

    VkDevice handle{};
    VkQueue queue{};

private:
    Cleanup cleanup_;
};

struct SwapchainSetup {
    const void *chain = nullptr;
    VkSwapchainKHR old = VK_NULL_HANDLE;
    VkPresentModeKHR mode = VK_PRESENT_MODE_MAILBOX_KHR;
};

VkSwapchainCreateInfoKHR swapchain_info(VkSurfaceKHR surface, PixelSize size,
                                        const SwapchainSetup &setup);

// Always shows the same picture.
class Swapchain {
public:
    Swapchain(Device &device, VkSurfaceKHR surface, const Picture &picture,
              const SwapchainSetup &setup = {});

    // Acquires an image and paints it. Returns its index.
    uint32_t paint();
    VkResult present(uint32_t index);
    void show(Where where = Where::current()) { expect_success(present(paint()), where); }

    VkSwapchainKHR handle{};

private:
    void upload(const Picture &picture);
    void copy_to(VkImage image);
    void wait();

    Device &device_;
    VkExtent2D extent_;
    std::vector<VkImage> images_;
    VkBuffer pixels_{};
    VkCommandBuffer commands_{};
    VkFence fence_{};
    Cleanup cleanup_;
};

} // namespace wlfit::test
