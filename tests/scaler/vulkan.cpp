// The Vulkan filter by itself, on Mesa's lavapipe, under the validation layer.
#include "scaler/shader_cases.hpp"
#include "shaders/vulkan_image.hpp"
#include "shaders/vulkan_trial.hpp"
#include "support/next.h"

#include <cstring>

namespace {

int dispatches = 0;
bool skips_dispatches = false;

} // namespace

void vkCmdDispatch(VkCommandBuffer commandBuffer, uint32_t groupCountX, uint32_t groupCountY,
                   uint32_t groupCountZ) {
    dispatches++;
    if (!skips_dispatches) {
        NEXT(vkCmdDispatch)(commandBuffer, groupCountX, groupCountY, groupCountZ);
    }
}

namespace wlfit::test {
namespace {

using shaders::check;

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
        shaders::VulkanCommands commands(gpu);
        record(commands.begin());
        commands.submit();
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

class Image {
public:
    Image(const Device &device, const Picture &picture)
        : device_(device), size_(picture.size()),
          staging_(device.gpu, 4 * size_.width * size_.height, true), image_(device.gpu, size_) {
        std::memcpy(staging_.data(), picture.data(), staging_.size());
        device.run([&](VkCommandBuffer commands) { image_.upload(commands, staging_); });
    }

    VkImage get() const { return image_.get(); }
    shaders::VulkanFilter::Source as_source() const {
        return {get(), shaders::VulkanImage::format};
    }

    Picture read() {
        device_.run([&](VkCommandBuffer commands) { image_.download(commands, staging_); });
        Picture picture(size_);
        std::memcpy(picture.data(), staging_.data(), staging_.size());
        return picture;
    }

private:
    const Device &device_;
    PixelSize size_;
    shaders::VulkanBuffer staging_;
    shaders::VulkanImage image_;
};

TEST(vulkan_draws_what_the_cpu_does_and_keeps_its_images_until_then) {
    {
        const Device device;
        shaders::VulkanFilter filter(device.gpu);
        for (uint32_t seed = 0; seed < 200; seed++) {
            ShaderCase each(seed);
            const Image source(device, each.source);
            Image destination(device, each.under);
            const auto images = std::make_shared<int>();
            for (const Box &part : each.clip) {
                filter.submit({source.as_source(), each.axes(), destination.get(), part, images});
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
    const Image source(device, stripes.source);
    Image destination(device, stripes.under);
    shaders::VulkanFilter(device.gpu)
        .submit({source.as_source(), stripes.axes(), destination.get(), stripes.clip.front()});
    stripes.expect_grey(destination.read());
}

TEST(vulkan_enlarges_in_one_pass) {
    const Device device;
    ShaderCase each(0);
    each.source = each.noise({192, 108});
    each.under = Picture({384, 216});
    each.job = {.from = {0, 0, 192, 108}, .to = each.under.box(), .filter = Filter::detail};
    each.clip = {each.job.to};
    const Image source(device, each.source);
    Image destination(device, each.under);
    dispatches = 0;
    shaders::VulkanFilter(device.gpu)
        .submit({source.as_source(), each.axes(), destination.get(), each.job.to});
    expect_eq(dispatches, 1, "passes");
    each.expect_as_on_cpu(destination.read());
}

TEST(vulkan_fails_its_trial_only_if_it_draws_wrongly) {
    {
        const Device device;
        shaders::VulkanFilter filter(device.gpu);
        for (const bool is_broken : {true, false}) {
            skips_dispatches = is_broken;
            expect(shaders::VulkanTrial(device.gpu, filter).result(UINT64_MAX) == !is_broken,
                   is_broken ? "a failure" : "a pass");
        }
    }
    expect_eq<std::string>(Device::complaints, "", "what the validation layer said");
}

} // namespace
} // namespace wlfit::test
