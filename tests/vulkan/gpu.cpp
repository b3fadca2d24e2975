#include "gpu.hpp"

#include <vulkan/vulkan_wayland.h>

#include <cstring>
#include <utility>

namespace wlfit::test {
namespace {

void set_variables(const Environment &variables) {
    for (const auto &[name, value] : variables) {
        if (value.empty()) {
            unsetenv(name.c_str());
        } else {
            setenv(name.c_str(), value.c_str(), 1);
        }
    }
}

VkBool32 note_complaint(VkDebugUtilsMessageSeverityFlagBitsEXT, VkDebugUtilsMessageTypeFlagsEXT,
                        const VkDebugUtilsMessengerCallbackDataEXT *data, void *complaints) {
    *static_cast<std::string *>(complaints) +=
        text(data->pMessageIdName, ": ", data->pMessage, '\n');
    return VK_FALSE;
}

} // namespace

void expect_success(VkResult result, Where where) {
    expect_eq(result, VK_SUCCESS, "the VkResult", where);
}

Variables::Variables(const Environment &changes) {
    for (const auto &[name, value] : changes) {
        const char *now = getenv(name.c_str());
        before_[name] = now != nullptr ? now : "";
    }
    set_variables(changes);
}

Variables::~Variables() {
    set_variables(before_);
}

Cleanup::~Cleanup() {
    for (; !steps_.empty(); steps_.pop_back()) {
        steps_.back()();
    }
}

Gpu::Gpu(const GpuSetup &setup) {
    const std::string maintenance = text("VK_", setup.spelling, "_surface_maintenance1");
    const char *const extensions[] = {
        "VK_KHR_surface",     "VK_KHR_wayland_surface",           "VK_EXT_headless_surface",
        "VK_EXT_debug_utils", "VK_KHR_get_surface_capabilities2", maintenance.c_str()};
    const VkDebugUtilsMessengerCreateInfoEXT listener{
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
                           VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
        .pfnUserCallback = note_complaint,
        .pUserData = &complaints};
    const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                        .apiVersion = VK_API_VERSION_1_2};
    const VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                    .pNext = &listener,
                                    .pApplicationInfo = &application,
                                    .enabledLayerCount = static_cast<uint32_t>(setup.layers.size()),
                                    .ppEnabledLayerNames = setup.layers.data(),
                                    .enabledExtensionCount = std::size(extensions),
                                    .ppEnabledExtensionNames = extensions};
    expect_success(vkCreateInstance(&info, nullptr, &instance));
    cleanup_.add([this] { vkDestroyInstance(instance, nullptr); });

    VkDebugUtilsMessengerEXT messenger{};
    expect_success(reinterpret_cast<PFN_vkCreateDebugUtilsMessengerEXT>(vkGetInstanceProcAddr(
        instance, "vkCreateDebugUtilsMessengerEXT"))(instance, &listener, nullptr, &messenger));
    cleanup_.add([this, messenger] {
        reinterpret_cast<PFN_vkDestroyDebugUtilsMessengerEXT>(vkGetInstanceProcAddr(
            instance, "vkDestroyDebugUtilsMessengerEXT"))(instance, messenger, nullptr);
    });
    uint32_t count = 1;
    expect_success(vkEnumeratePhysicalDevices(instance, &count, &physical));
}

VkSurfaceKHR Gpu::adopt(VkSurfaceKHR surface) {
    cleanup_.add([this, surface] { vkDestroySurfaceKHR(instance, surface, nullptr); });
    return surface;
}

VkSurfaceKHR Gpu::surface_for(const Surface &window) {
    const VkWaylandSurfaceCreateInfoKHR info{.sType =
                                                 VK_STRUCTURE_TYPE_WAYLAND_SURFACE_CREATE_INFO_KHR,
                                             .display = window.client.display(),
                                             .surface = window.proxy};
    VkSurfaceKHR surface{};
    expect_success(vkCreateWaylandSurfaceKHR(instance, &info, nullptr, &surface));
    return adopt(surface);
}

VkSurfaceKHR Gpu::headless_surface() {
    const VkHeadlessSurfaceCreateInfoEXT info{VK_STRUCTURE_TYPE_HEADLESS_SURFACE_CREATE_INFO_EXT};
    VkSurfaceKHR surface{};
    expect_success(vkCreateHeadlessSurfaceEXT(instance, &info, nullptr, &surface));
    return adopt(surface);
}

bool Gpu::has_extension(const std::string &name) const {
    uint32_t count = 0;
    expect_success(vkEnumerateDeviceExtensionProperties(physical, nullptr, &count, nullptr));
    std::vector<VkExtensionProperties> all(count);
    expect_success(vkEnumerateDeviceExtensionProperties(physical, nullptr, &count, all.data()));
    const auto times =
        std::ranges::count_if(all, [&](const auto &it) { return it.extensionName == name; });
    expect(times <= 1, name + " no more than once");
    return times == 1;
}

Device::Device(Gpu &gpu, const std::string &spelling) {
    const std::string maintenance = text("VK_", spelling, "_swapchain_maintenance1");
    const char *const extensions[] = {"VK_KHR_swapchain", maintenance.c_str()};
    const VkPhysicalDeviceSwapchainMaintenance1FeaturesEXT feature{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SWAPCHAIN_MAINTENANCE_1_FEATURES_EXT,
        .swapchainMaintenance1 = VK_TRUE};
    const float priorities[] = {0};
    const VkDeviceQueueCreateInfo first_family{
        VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, 0, 1, priorities};
    const VkDeviceCreateInfo info{VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                  &feature,
                                  0,
                                  1,
                                  &first_family,
                                  0,
                                  nullptr,
                                  2,
                                  extensions};
    expect_success(vkCreateDevice(gpu.physical, &info, nullptr, &handle));
    cleanup_.add([this] { vkDestroyDevice(handle, nullptr); });
    vkGetDeviceQueue(handle, 0, 0, &queue);
}

VkSwapchainCreateInfoKHR swapchain_info(VkSurfaceKHR surface, PixelSize size,
                                        const SwapchainSetup &setup) {
    return {.sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
            .pNext = setup.chain,
            .surface = surface,
            .minImageCount = 5, // one over Mesa's least, so that a test may hold two
            .imageFormat = VK_FORMAT_B8G8R8A8_UNORM,
            .imageExtent = {static_cast<uint32_t>(size.width), static_cast<uint32_t>(size.height)},
            .imageArrayLayers = 1,
            .imageUsage = VK_IMAGE_USAGE_TRANSFER_DST_BIT,
            .preTransform = VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
            .compositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
            .presentMode = setup.mode,
            .oldSwapchain = setup.old};
}

Swapchain::Swapchain(Device &device, VkSurfaceKHR surface, const Picture &picture,
                     const SwapchainSetup &setup)
    : device_(device) {
    VkDevice owner = device.handle;
    const VkSwapchainCreateInfoKHR info = swapchain_info(surface, picture.size(), setup);
    extent_ = info.imageExtent;
    expect_success(vkCreateSwapchainKHR(owner, &info, nullptr, &handle));
    cleanup_.add([this, owner] {
        vkQueueWaitIdle(device_.queue);
        vkDestroySwapchainKHR(owner, handle, nullptr);
    });
    uint32_t count = 0;
    expect_success(vkGetSwapchainImagesKHR(owner, handle, &count, nullptr));
    images_.resize(count);
    expect_success(vkGetSwapchainImagesKHR(owner, handle, &count, images_.data()));

    const VkCommandPoolCreateInfo reusable{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                           .flags =
                                               VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT};
    VkCommandBufferAllocateInfo one{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                    .commandBufferCount = 1};
    expect_success(vkCreateCommandPool(owner, &reusable, nullptr, &one.commandPool));
    cleanup_.add([owner, pool = one.commandPool] { vkDestroyCommandPool(owner, pool, nullptr); });
    expect_success(vkAllocateCommandBuffers(owner, &one, &commands_));
    const VkFenceCreateInfo unsignalled{VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
    expect_success(vkCreateFence(owner, &unsignalled, nullptr, &fence_));
    cleanup_.add([this, owner] { vkDestroyFence(owner, fence_, nullptr); });
    upload(picture);
}

void Swapchain::upload(const Picture &picture) {
    VkDevice owner = device_.handle;
    const VkBufferCreateInfo info{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                  .size = VkDeviceSize{4} * extent_.width * extent_.height,
                                  .usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT};
    expect_success(vkCreateBuffer(owner, &info, nullptr, &pixels_));
    cleanup_.add([this, owner] { vkDestroyBuffer(owner, pixels_, nullptr); });
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(owner, pixels_, &needs);
    // lavapipe has one type of memory, and it is coherent.
    const VkMemoryAllocateInfo room{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size, 0};
    VkDeviceMemory memory{};
    expect_success(vkAllocateMemory(owner, &room, nullptr, &memory));
    cleanup_.add([owner, memory] { vkFreeMemory(owner, memory, nullptr); });
    expect_success(vkBindBufferMemory(owner, pixels_, memory, 0));
    void *bytes = nullptr;
    expect_success(vkMapMemory(owner, memory, 0, info.size, 0, &bytes));
    memcpy(bytes, picture.data(), info.size);
}

void Swapchain::wait() {
    expect_success(vkWaitForFences(device_.handle, 1, &fence_, VK_TRUE, UINT64_MAX));
    expect_success(vkResetFences(device_.handle, 1, &fence_));
}

void Swapchain::copy_to(VkImage image) {
    VkImageMemoryBarrier barrier{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                 .image = image,
                                 .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    const auto move_to = [&](VkImageLayout layout, VkAccessFlags access) {
        barrier.oldLayout = std::exchange(barrier.newLayout, layout);
        barrier.srcAccessMask = std::exchange(barrier.dstAccessMask, access);
        vkCmdPipelineBarrier(commands_, VK_PIPELINE_STAGE_TRANSFER_BIT,
                             VK_PIPELINE_STAGE_TRANSFER_BIT, 0, 0, nullptr, 0, nullptr, 1,
                             &barrier);
    };
    const VkBufferImageCopy all{.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                .imageExtent = {extent_.width, extent_.height, 1}};
    move_to(VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, VK_ACCESS_TRANSFER_WRITE_BIT);
    vkCmdCopyBufferToImage(commands_, pixels_, image, barrier.newLayout, 1, &all);
    move_to(VK_IMAGE_LAYOUT_PRESENT_SRC_KHR, 0);
}

uint32_t Swapchain::paint() {
    constexpr uint64_t twenty_seconds = 20'000'000'000;
    uint32_t index = 0;
    expect_success(vkAcquireNextImageKHR(device_.handle, handle, twenty_seconds, VK_NULL_HANDLE,
                                         fence_, &index));
    wait();
    const VkCommandBufferBeginInfo begin{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    expect_success(vkBeginCommandBuffer(commands_, &begin));
    copy_to(images_[index]);
    expect_success(vkEndCommandBuffer(commands_));
    const VkSubmitInfo work{
        VK_STRUCTURE_TYPE_SUBMIT_INFO, nullptr, 0, nullptr, nullptr, 1, &commands_};
    expect_success(vkQueueSubmit(device_.queue, 1, &work, fence_));
    wait();
    return index;
}

VkResult Swapchain::present(uint32_t index) {
    const VkPresentInfoKHR info{
        VK_STRUCTURE_TYPE_PRESENT_INFO_KHR, nullptr, 0, nullptr, 1, &handle, &index};
    return vkQueuePresentKHR(device_.queue, &info);
}

} // namespace wlfit::test
