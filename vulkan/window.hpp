// The Wayland side: all of it on queues of our own, and none of it a commit.
#pragma once

#include "request.hpp"

struct wl_display;
struct wl_surface;

namespace wlfit::vulkan {

// Zero if the compositor has no wlfit. Takes up to two round trips and leaves no proxy behind,
// as the display is promised to live only while a swapchain does.
VkPresentScalingFlagsEXT ask_supported_scaling(wl_display *display);

// A swapchain's share in the one wlfit_surface_v1 of a wl_surface. All swapchains on that surface
// share it, whichever VkSurfaceKHR or instance they come from, and it goes with the last of them.
class Window {
public:
    Window(wl_display *display, wl_surface *surface);
    ~Window();
    Window(const Window &) = delete;
    Window &operator=(const Window &) = delete;

    // Makes the protocol object unless it exists. False if the connection has failed.
    bool extend();
    // Has the next commit apply a valid request. Sends nothing if that is so already, and never
    // waits. Returns the request that it replaces.
    Request stage(const Request &request);

    struct Shared;

private:
    wl_display *display_;
    wl_surface *surface_;
    Shared *shared_;
};

} // namespace wlfit::vulkan
