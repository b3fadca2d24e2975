// A Vulkan program that asks for present scaling in the standard way. It knows nothing of wlfit.
#include "renderer.hpp"
#include "window.hpp"

#include <charconv>
#include <cstdio>
#include <string_view>

namespace {

constexpr const char *usage =
    R"(Usage: WLFIT_VULKAN=1 wlfit-vulkan-demo [OPTION...]
Keeps one small swapchain, whatever size its window is given.

  --mode M        stretch, fit or one-to-one (default: fit)
  --gravity G     center, top, bottom, left, right, top-left, top-right, bottom-left or
                  bottom-right (default: center)
  --size WxH      the swapchain's extent, each side 8 or more (default: 320x240)
  --fullscreen    ask to be fullscreen
  --frames N      leave after N frames
)";

struct Options {
    VkSwapchainPresentScalingCreateInfoEXT scaling{
        .sType = VK_STRUCTURE_TYPE_SWAPCHAIN_PRESENT_SCALING_CREATE_INFO_EXT,
        .scalingBehavior = VK_PRESENT_SCALING_ASPECT_RATIO_STRETCH_BIT_EXT,
        .presentGravityX = VK_PRESENT_GRAVITY_CENTERED_BIT_EXT,
        .presentGravityY = VK_PRESENT_GRAVITY_CENTERED_BIT_EXT,
    };
    VkExtent2D extent{320, 240};
    uint32_t frames = 0; // no limit
    bool fullscreen = false;
};

bool read_number(std::string_view word, uint32_t least, uint32_t &number) {
    const auto [end, error] = std::from_chars(word.begin(), word.end(), number);
    return error == std::errc{} && end == word.end() && number >= least;
}

bool read_size(std::string_view word, VkExtent2D &extent) {
    const size_t cross = word.find('x');
    return cross != std::string_view::npos && read_number(word.substr(0, cross), 8, extent.width) &&
           read_number(word.substr(cross + 1), 8, extent.height);
}

bool read_mode(std::string_view word, VkPresentScalingFlagsEXT &mode) {
    if (word == "stretch") {
        mode = VK_PRESENT_SCALING_STRETCH_BIT_EXT;
    } else if (word == "fit") {
        mode = VK_PRESENT_SCALING_ASPECT_RATIO_STRETCH_BIT_EXT;
    } else if (word == "one-to-one") {
        mode = VK_PRESENT_SCALING_ONE_TO_ONE_BIT_EXT;
    } else {
        return false;
    }
    return true;
}

bool read_gravity(std::string_view word, VkSwapchainPresentScalingCreateInfoEXT &scaling) {
    constexpr std::string_view names[3][3] = {{"top-left", "top", "top-right"},
                                              {"left", "center", "right"},
                                              {"bottom-left", "bottom", "bottom-right"}};
    constexpr VkPresentGravityFlagsEXT bits[] = {VK_PRESENT_GRAVITY_MIN_BIT_EXT,
                                                 VK_PRESENT_GRAVITY_CENTERED_BIT_EXT,
                                                 VK_PRESENT_GRAVITY_MAX_BIT_EXT};
    for (size_t row = 0; row < 3; row++) {
        for (size_t column = 0; column < 3; column++) {
            if (names[row][column] == word) {
                scaling.presentGravityX = bits[column];
                scaling.presentGravityY = bits[row];
                return true;
            }
        }
    }
    return false;
}

bool read_option(std::string_view name, std::string_view value, Options &options) {
    return (name == "--mode" && read_mode(value, options.scaling.scalingBehavior)) ||
           (name == "--gravity" && read_gravity(value, options.scaling)) ||
           (name == "--size" && read_size(value, options.extent)) ||
           (name == "--frames" && read_number(value, 1, options.frames));
}

} // namespace

int main(int argc, char **argv) try {
    Options options;
    for (int at = 1; at < argc; at++) {
        const char *name = argv[at];
        if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0) {
            fputs(usage, stdout);
            return 0;
        }
        if (strcmp(name, "--fullscreen") == 0) {
            options.fullscreen = true;
            continue;
        }
        const char *value = ++at < argc ? argv[at] : "";
        if (!read_option(name, value, options)) {
            fprintf(stderr, "wlfit-vulkan-demo: cannot use %s '%s'\n%s", name, value, usage);
            return 2;
        }
    }

    Window window(options.fullscreen);
    Renderer renderer(window.display(), window.surface(), options.extent, options.scaling);
    for (uint32_t frame = 0; window.stays_open() && (options.frames == 0 || frame < options.frames);
         frame++) {
        renderer.draw(frame);
    }
    return 0;
} catch (const std::exception &error) {
    fprintf(stderr, "wlfit-vulkan-demo: %s\n", error.what());
    return 1;
}
