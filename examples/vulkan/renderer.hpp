// Draws four coloured quarters and a moving square into one swapchain that it never recreates.
#pragma once

#include <vulkan/vulkan_core.h>

#include <vector>

struct wl_display;
struct wl_surface;

// In the order of construction, and destroyed in reverse, however far construction got.
struct Handles {
    Handles() = default;
    ~Handles();
    Handles(const Handles &) = delete;
    Handles &operator=(const Handles &) = delete;

    VkInstance instance{};
    VkSurfaceKHR surface{};
    VkDevice device{};
    VkSwapchainKHR swapchain{};
    std::vector<VkImageView> views;
    VkCommandPool pool{};
    VkFence fence{};
};

class Renderer : private Handles {
public:
    Renderer(wl_display *display, wl_surface *window, VkExtent2D extent,
             const VkSwapchainPresentScalingCreateInfoEXT &scaling);

    void draw(uint32_t frame);

private:
    void create_instance();
    void choose_device();
    void create_device();
    void create_swapchain(const VkSwapchainPresentScalingCreateInfoEXT &scaling);
    void create_views();
    void create_commands();
    void record(uint32_t index, uint32_t frame);
    void change_layout(VkImage image, VkImageLayout from, VkImageLayout to);
    void wait_for_fence();

    VkExtent2D extent_;
    VkPhysicalDevice physical_{};
    uint32_t family_ = 0;
    VkQueue queue_{};
    std::vector<VkImage> images_;
    VkCommandBuffer commands_{};
};
