// The Vulkan filter by itself, on Mesa's lavapipe, under the validation layer.
#include "scaler/shader_cases.hpp"
#include "shaders/vulkan_filter.hpp"

#include <cstring>

namespace wlfit::test {
namespace {

using shaders::check;
using shaders::Owned;

class Device {
public:
    Device() {
        create_instance();
        uint32_t count = 1;
        vkEnumeratePhysicalDevices(instance_, &count, &gpu.physical);
        expect(count == 1, "a Vulkan device");
        const float priority = 1;
        const VkDeviceQueueCreateInfo queue{.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                            .queueCount = 1,
                                            .pQueuePriorities = &priority};
        const char *extension = VK_EXT_QUEUE_FAMILY_FOREIGN_EXTENSION_NAME;
        const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                      .queueCreateInfoCount = 1,
                                      .pQueueCreateInfos = &queue,
                                      .enabledExtensionCount = 1,
                                      .ppEnabledExtensionNames = &extension};
        check(vkCreateDevice(gpu.physical, &info, nullptr, &gpu.device));
    }
    ~Device() {
        vkDestroyDevice(gpu.device, nullptr);
        reinterpret_cast<PFN_vkDestroyDebugUtilsMessengerEXT>(vkGetInstanceProcAddr(
            instance_, "vkDestroyDebugUtilsMessengerEXT"))(instance_, messenger_, nullptr);
        vkDestroyInstance(instance_, nullptr);
    }
    Device(const Device &) = delete;
    Device &operator=(const Device &) = delete;

    // Records commands, and waits for them.
    void run(const std::function<void(VkCommandBuffer)> &record) const {
        const Owned<VkCommandPool> pool(
            gpu.device, vkCreateCommandPool, vkDestroyCommandPool,
            VkCommandPoolCreateInfo{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO});
        const VkCommandBufferAllocateInfo one{.sType =
                                                  VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                              .commandPool = pool.get(),
                                              .commandBufferCount = 1};
        VkCommandBuffer commands = VK_NULL_HANDLE;
        check(vkAllocateCommandBuffers(gpu.device, &one, &commands));
        const VkCommandBufferBeginInfo begin{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
        check(vkBeginCommandBuffer(commands, &begin));
        record(commands);
        check(vkEndCommandBuffer(commands));
        VkQueue queue = VK_NULL_HANDLE;
        vkGetDeviceQueue(gpu.device, 0, 0, &queue);
        const VkSubmitInfo submit{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                                  .commandBufferCount = 1,
                                  .pCommandBuffers = &commands};
        check(vkQueueSubmit(queue, 1, &submit, VK_NULL_HANDLE));
        check(vkQueueWaitIdle(queue));
    }

    shaders::VulkanDevice gpu{};
    static inline std::string complaints;

private:
    void create_instance() {
        const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                            .apiVersion = VK_API_VERSION_1_1};
        const VkValidationFeatureEnableEXT hazards =
            VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
        const VkValidationFeaturesEXT features{.sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
                                               .enabledValidationFeatureCount = 1,
                                               .pEnabledValidationFeatures = &hazards};
        const char *layer = "VK_LAYER_KHRONOS_validation";
        const char *extension = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
        const VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                        .pNext = &features,
                                        .pApplicationInfo = &application,
                                        .enabledLayerCount = 1,
                                        .ppEnabledLayerNames = &layer,
                                        .enabledExtensionCount = 1,
                                        .ppEnabledExtensionNames = &extension};
        expect(vkCreateInstance(&info, nullptr, &instance_) == VK_SUCCESS,
               "Vulkan with its validation layer");
        const VkDebugUtilsMessengerCreateInfoEXT listen{
            .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
            .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT |
                               VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT,
            .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
            .pfnUserCallback =
                [](VkDebugUtilsMessageSeverityFlagBitsEXT, VkDebugUtilsMessageTypeFlagsEXT,
                   const VkDebugUtilsMessengerCallbackDataEXT *data, void *) -> VkBool32 {
                complaints += text(data->pMessage, '\n');
                return VK_FALSE;
            }};
        check(reinterpret_cast<PFN_vkCreateDebugUtilsMessengerEXT>(
            vkGetInstanceProcAddr(instance_, "vkCreateDebugUtilsMessengerEXT"))(
            instance_, &listen, nullptr, &messenger_));
    }

    VkInstance instance_ = VK_NULL_HANDLE;
    VkDebugUtilsMessengerEXT messenger_ = VK_NULL_HANDLE;
};

constexpr VkFormat format = VK_FORMAT_R8G8B8A8_UNORM;

class Image {
public:
    Image(const Device &device, const Picture &picture, VkImageLayout layout)
        : device_(device), size_(picture.size()),
          copy_{.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                .imageExtent = {static_cast<uint32_t>(size_.width),
                                static_cast<uint32_t>(size_.height), 1}},
          staging_(device.gpu, 4 * size_.width * size_.height, true),
          image_(device.gpu.device, vkCreateImage, vkDestroyImage,
                 VkImageCreateInfo{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                   .imageType = VK_IMAGE_TYPE_2D,
                                   .format = format,
                                   .extent = copy_.imageExtent,
                                   .mipLevels = 1,
                                   .arrayLayers = 1,
                                   .samples = VK_SAMPLE_COUNT_1_BIT,
                                   .usage = VK_IMAGE_USAGE_SAMPLED_BIT |
                                            VK_IMAGE_USAGE_TRANSFER_SRC_BIT |
                                            VK_IMAGE_USAGE_TRANSFER_DST_BIT}) {
        VkMemoryRequirements needs;
        vkGetImageMemoryRequirements(device.gpu.device, get(), &needs);
        memory_ = shaders::allocate_memory(device.gpu, needs, 0);
        check(vkBindImageMemory(device.gpu.device, get(), memory_.get(), 0));
        std::memcpy(staging_.data(), picture.data(), staging_.size());
        device.run([&](VkCommandBuffer commands) {
            change(commands, VK_IMAGE_LAYOUT_GENERAL);
            vkCmdCopyBufferToImage(commands, staging_.get(), get(), layout_, 1, &copy_);
            change(commands, layout);
        });
    }

    VkImage get() const { return image_.get(); }

    Picture read() {
        device_.run([&](VkCommandBuffer commands) {
            change(commands, VK_IMAGE_LAYOUT_GENERAL);
            vkCmdCopyImageToBuffer(commands, get(), layout_, staging_.get(), 1, &copy_);
        });
        Picture picture(size_);
        std::memcpy(picture.data(), staging_.data(), staging_.size());
        return picture;
    }

private:
    void change(VkCommandBuffer commands, VkImageLayout to) {
        shaders::barrier(commands, {shaders::change(get(), std::exchange(layout_, to), to)});
    }

    const Device &device_;
    PixelSize size_;
    VkBufferImageCopy copy_;
    shaders::VulkanBuffer staging_;
    Owned<VkDeviceMemory> memory_;
    Owned<VkImage> image_;
    VkImageLayout layout_ = VK_IMAGE_LAYOUT_UNDEFINED;
};

TEST(vulkan_draws_what_the_cpu_does_and_keeps_its_images_until_then) {
    {
        const Device device;
        shaders::VulkanFilter filter(device.gpu);
        for (uint32_t seed = 0; seed < 200; seed++) {
            ShaderCase each(seed);
            const Image source(device, each.source, VK_IMAGE_LAYOUT_GENERAL);
            Image destination(device, each.under, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
            const auto images = std::make_shared<int>();
            for (const Box &part : each.clip) {
                filter.submit({source.get(), format, each.axes(), destination.get(), part, images});
            }
            const bool kept = images.use_count() > 1;
            const Picture drawn = destination.read();
            filter.collect();
            expect(kept && images.use_count() == 1, "the images to be kept, and then let go");
            each.expect_as_on_cpu(drawn);
        }
    }
    expect_eq<std::string>(Device::complaints, "", "what the validation layer said");
}

TEST(vulkan_shrinks_stripes_to_an_even_grey) {
    const Device device;
    const ShaderCase stripes = ShaderCase::stripes();
    const Image source(device, stripes.source, VK_IMAGE_LAYOUT_GENERAL);
    Image destination(device, stripes.under, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
    shaders::VulkanFilter(device.gpu)
        .submit({source.get(), format, stripes.axes(), destination.get(), stripes.clip.front()});
    stripes.expect_grey(destination.read());
}

} // namespace
} // namespace wlfit::test
